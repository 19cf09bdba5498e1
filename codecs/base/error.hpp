// The one exception type. It stops an operation; a fault that can be worked past is a finding instead.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

namespace platen::codecs {

enum class ErrorKind {
    usage,       ///< the caller asked for something that makes no sense
    damaged,     ///< the input is of a known kind but breaks its rules
    unreadable,  ///< the input cannot be opened, or is of no known kind
    unwritable,  ///< the output cannot be written
    limit,       ///< the input passes one of the Limits
};

/// Where an error arose, as far as is known.
struct ErrorPlace {
    std::string file;
    std::string object;
    std::optional<std::uint64_t> offset;
};

class Error : public std::runtime_error {
public:
    Error(ErrorKind kind, const std::string& message, ErrorPlace place = {});

    [[nodiscard]] ErrorKind kind() const { return kind_; }
    [[nodiscard]] const ErrorPlace& place() const { return place_; }
    /// The message behind its place: "job.afp: LOGO0001: offset 4711: message".
    [[nodiscard]] std::string describe() const;

private:
    ErrorKind kind_;
    ErrorPlace place_;
};

}  // namespace platen::codecs
