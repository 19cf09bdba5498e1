// A logo that is being edited: its history, its pictures, and saving it. One thread uses it at a time.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "engine/mail/logo/library.hpp"
#include "printers/press/press.hpp"

namespace platen::engine {

class EditSession {
public:
    /// `printers` are shown, and get a version at saving, besides those that the logo has.
    EditSession(LogoLibrary library, const std::string& name, std::vector<printers::Profile> printers = {});

    /// One entry in the history, unless nothing changes. Throws as edit_logo() does, and then changes
    /// nothing.
    void apply(std::span<const std::string> steps);
    void undo();
    void redo();

    enum class IfChanged : bool { refuse, overwrite };
    /// False, with nothing saved, if someone else has changed the master meanwhile and that is to be refused.
    [[nodiscard]] bool save(IfChanged if_changed);

    [[nodiscard]] const Logo& logo() const { return history_[current_]; }
    /// For the page, as JSON.
    [[nodiscard]] std::string state() const;
    /// The printer's version over the master, in colours that tell them apart. This and proof() throw Error
    /// (usage) for a printer that is not shown.
    [[nodiscard]] codecs::Pixmap changes(std::string_view printer) const;
    [[nodiscard]] codecs::Pixmap proof(std::string_view printer) const;

private:
    [[nodiscard]] const printers::Press& press(std::string_view printer) const;

    LogoLibrary library_;
    std::string name_;
    std::vector<printers::Profile> added_printers_;
    std::vector<printers::Press> presses_;
    std::deque<Logo> history_;
    std::size_t current_ = 0;
    codecs::Digest saved_;
};

}  // namespace platen::engine
