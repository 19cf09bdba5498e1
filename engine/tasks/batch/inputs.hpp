// The files that a command's operands stand for.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace platen::engine {

struct LineOptions;

struct Input {
    std::string path;
    std::string name;          ///< its path below the folder that was given, or else its file name
    std::uint64_t bytes = 0;   ///< 0 if unknown, as for a pipe
    bool is_misnamed = false;  ///< plain text in a folder, under a name that promises AFP
};

/// Throws Error (unreadable) if it is misnamed.
void refuse_if_misnamed(const Input& input);

struct InputList {
    std::vector<Input> inputs;
    bool has_folder = false;
    /// Files in folders whose extension and content both say that they are something else, such as PDF, and
    /// plain text.
    std::vector<std::string> passed_over;
};

/// A folder gives the files under it, in order of name, but for hidden ones and those under `left_out`.
/// A missing file, or a folder that cannot be listed, is an input for its reader to report. Throws Error
/// (unreadable) if there are no inputs.
[[nodiscard]] InputList list_inputs(const std::vector<std::string>& operands,
                                    const std::string& left_out = {});
/// The same, but if any of `line_data` is set, a folder's plain text files are inputs too.
[[nodiscard]] InputList list_inputs(const std::vector<std::string>& operands, const std::string& left_out,
                                    const LineOptions& line_data);

}  // namespace platen::engine
