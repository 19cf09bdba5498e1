// Every bilevel coder behind one pair of calls, for files that hold a coded stream and nothing else.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/abic/abic.hpp"
#include "codecs/dacom/dacom.hpp"
#include "codecs/fax/fax.hpp"
#include "codecs/ordering/ordering.hpp"

namespace platen::codecs {

enum class BareStream : std::uint8_t { mh, mr, g4, ibm_mmr, ordering, abic, dacom, run_vectors };

struct BareStreamName {
    BareStream stream;
    std::string_view extension;
    std::string_view title;
};

inline constexpr std::array<BareStreamName, 8> bare_streams{
    {{BareStream::mh, "g3", "modified Huffman"},
     {BareStream::mr, "mr", "modified READ"},
     {BareStream::g4, "g4", "G4"},
     {BareStream::ibm_mmr, "mmr", "IBM MMR"},
     {BareStream::ordering, "ord", "ordering"},
     {BareStream::abic, "abic", "ABIC"},
     {BareStream::dacom, "dacom", "DACOM 450"},
     {BareStream::run_vectors, "vec", "run vectors"}}};

/// The stream that an extension names, given in lower case and without its dot.
[[nodiscard]] std::optional<BareStream> bare_stream_of(std::string_view extension);

/// Each coder reads only its own part.
struct CoderOptions {
    FaxOptions fax;
    OrderingOptions ordering;
    AbicEdge abic_edge = AbicEdge::wrap;
    DacomMode dacom_mode = DacomMode::detail;
};

/// Reads settings such as "k=4,direction=forward"; throws Error (usage), showing the forms.
[[nodiscard]] CoderOptions parse_coder_options(std::string_view settings);
/// Those forms, for a command's help.
inline constexpr std::string_view coder_option_forms =
    "k=N|infinite, direction=forward|reverse|adaptive, first-run=drop|keep, line-ms=N, edge=wrap|zero, "
    "mode=detail|quality|express";

/// 0 is unknown.
struct StreamSize {
    int width = 0;
    int height = 0;
};

[[nodiscard]] Bytes encode_bare_stream(const Bitmap& bitmap, BareStream stream,
                                       const CoderOptions& options = {});

/// G4 needs the width and ABIC the height too, or Error (usage) is thrown. The ordering scheme takes an
/// unknown width as 1728. A DACOM picture is cut or padded to the size given. Check the result's `fault`.
[[nodiscard]] DecodedBitmap decode_bare_stream(ByteView data, BareStream stream, StreamSize size = {},
                                               const CoderOptions& options = {}, const Limits& limits = {});

}  // namespace platen::codecs
