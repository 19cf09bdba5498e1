// Records in each framing, laid out by hand, and what the detector and the reader make of a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/linedata/records/record.hpp"

namespace platen::test::records {

using codecs::Bytes;
using Lines = std::vector<Bytes>;

Bytes bytes_of(std::string_view text);
Lines in_ascii(const std::vector<std::string>& lines);
Lines in_ebcdic(const std::vector<std::string>& lines);
/// An Invoke Data Map.
Bytes invocation(std::string_view map = "SUMMARY");

Bytes streamed(const Lines& lines, std::string_view line_end = "\n");
Bytes prefixed(const Lines& lines);
Bytes with_rdws(const Lines& lines, std::size_t in_a_block = 0);
Bytes in_fixed(const Lines& lines, std::size_t length, std::uint8_t blank = 0x40);

/// A report with ANSI control, of lines up to `width` columns.
std::vector<std::string> listing(unsigned seed, int pages, int width = 78);

struct Reading {
    std::optional<engine::linedata::RecordForm> form;
    /// "2 s1 text s3": the number, the movement before, the data in ASCII without trailing blanks, and the
    /// movement after. Movements are s for spacing, c for a channel and ff, and are left out if they are
    /// none. A table reference is "t30", and data that does not print is in brackets. A field is "2 D3ABCA
    /// 8".
    std::vector<std::string> records;
    std::vector<std::uint64_t> offsets;
    std::vector<engine::Finding> findings;  ///< without the note on the form

    [[nodiscard]] std::string name() const { return form ? form->name() : "not line data"; }
    [[nodiscard]] std::vector<std::string> codes() const;
};

Reading read(const Bytes& file, const engine::LineOptions& options = {});
bool is_taken(const Bytes& file, const engine::LineOptions& options = {});

}  // namespace platen::test::records
