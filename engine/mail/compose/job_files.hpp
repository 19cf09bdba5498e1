// Finds the lists and logos that a job names, within the folders that the user gave, and keeps count of them.
#pragma once

#include <string>
#include <vector>

#include "engine/mail/compose/compose.hpp"
#include "engine/mail/compose/job.hpp"
#include "engine/mail/logo/logo.hpp"

namespace platen::engine {

class JobFiles {
public:
    /// The caller keeps both alive.
    JobFiles(const Job& job, const ComposeOptions& options);

    /// The path of a file that the element at `place` names. Throws as read_job does if it is not there.
    [[nodiscard]] std::string find(const std::string& name, codecs::XmlPlace place);
    /// The job's logo with this id, or else the library's with this name; fitted to the logo area.
    [[nodiscard]] Logo logo(const std::string& id, codecs::XmlPlace place);

    [[nodiscard]] const std::vector<std::string>& inputs() const { return inputs_; }

private:
    [[nodiscard]] std::string resolve(std::string name, codecs::XmlPlace place) const;
    [[nodiscard]] Logo library_logo(const std::string& name, codecs::XmlPlace place);

    const Job& job_;
    const ComposeOptions& options_;
    std::string folder_;
    std::vector<std::string> inputs_;
};

}  // namespace platen::engine
