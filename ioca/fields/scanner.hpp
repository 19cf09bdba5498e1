// Cuts bytes into self-defining fields. It knows how producers break the framing, and finds its way back.
#pragma once

#include <optional>

#include "ioca/fields/layouts.hpp"

namespace platen::ioca {

class FieldScanner {
public:
    explicit FieldScanner(ByteView bytes, Carrier carrier = Carrier::segment)
        : bytes_(bytes), carrier_(carrier) {}

    /// Nothing at the end. The fields cover the bytes without a gap; a descriptor's fixed part comes first.
    [[nodiscard]] std::optional<SegmentField> next();
    /// Whether a known field of a plausible length comes next.
    [[nodiscard]] bool at_field() const { return fields_follow(position_, 1) && position_ < bytes_.size(); }

private:
    [[nodiscard]] std::optional<SegmentField> frame(std::size_t position) const;
    [[nodiscard]] bool fields_follow(std::size_t position, int count) const;
    [[nodiscard]] std::size_t end_of_bare_data(std::size_t position) const;
    [[nodiscard]] std::size_t start_of_trailer(std::size_t least) const;
    [[nodiscard]] SegmentField junk() const;
    void mend(SegmentField& field) const;

    ByteView bytes_;
    Carrier carrier_;
    std::size_t position_ = 0;
};

}  // namespace platen::ioca
