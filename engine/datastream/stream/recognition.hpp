// Says what an input is when it is not AFP, and knows AFP that a transfer in text mode has spoilt.
#pragma once

#include <string>

#include "engine/datastream/stream/framing.hpp"

namespace platen::engine {

/// Why a file that starts so cannot be read as AFP, as a message for the user.
[[nodiscard]] std::string why_not_afp(ByteView start);

/// Whether the field at `at` would end just before the next record if each CR LF in it were a lone LF.
[[nodiscard]] bool has_expanded_line_ends(const Framing& framing, ByteView window, std::size_t at);

/// Whether the first introducer has been translated or recoded.
[[nodiscard]] bool starts_as_spoilt_text(ByteView start);

/// Whether the bytes hold a CR LF.
[[nodiscard]] bool holds_line_end(ByteView bytes);
/// Whether the field at the start of `window`, `length` long and `missing` bytes too short, could have lost
/// carriage returns.
[[nodiscard]] bool may_have_lost_returns(ByteView window, std::size_t length, std::size_t missing);

/// The message for a file spoilt in the way that `how` names.
[[nodiscard]] std::string text_transfer_message(std::string_view how);

}  // namespace platen::engine
