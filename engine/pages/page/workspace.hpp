// What every command that interprets pages holds for its whole run: the cache, the fonts and the resources
// that lie outside the jobs. Threads share it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/datastream/context/context.hpp"
#include "engine/datastream/job/job_reader.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/pages/page/line_options.hpp"

namespace platen::engine {

struct InputOptions {
    std::vector<std::string> resources;  ///< folders and resource files, in the order of search
    std::string font_map;                ///< a file; empty for none
    std::string form_definition;         ///< a file, or a name in `resources`; empty for the job's own
    std::optional<Ccsid> tag_code_page;  ///< in place of the declared one
    codecs::Limits limits;
    LineOptions line_data;
};

class Workspace {
public:
    /// `pels_per_inch` is the output's. Throws Error (unreadable) if something that the options name is not
    /// there.
    explicit Workspace(const InputOptions& options, int pels_per_inch = 300);

    [[nodiscard]] ReadOptions read_options(Strictness strictness) const;
    [[nodiscard]] Context context(const Resources& resources, Findings& findings) const {
        return {resources, fonts_, cache_, read_.limits, findings, true, pels_per_inch_, Purpose::output};
    }
    /// `name` is as in InputOptions. Throws Error (unreadable) if there is none.
    [[nodiscard]] std::shared_ptr<const Resource> form_definition(const std::string& name) const;
    [[nodiscard]] const LineOptions& line_options() const { return line_options_; }
    [[nodiscard]] const FontCatalog& fonts() const { return fonts_; }
    [[nodiscard]] codecs::Cache& cache() const { return cache_; }
    [[nodiscard]] const codecs::Limits& limits() const { return read_.limits; }
    /// The files that it reads, which no output may replace.
    [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
    /// Changes with anything here that could change a page.
    [[nodiscard]] codecs::Digest id() const;

private:
    mutable codecs::Cache cache_;
    FontCatalog fonts_;
    ReadOptions read_;
    LineOptions line_options_;
    codecs::Digest line_id_;  // of those options and their files
    std::vector<std::string> files_;
    int pels_per_inch_;
};

}  // namespace platen::engine
