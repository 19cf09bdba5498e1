// Netpbm's formats: PBM, PGM and PPM, plain and raw, and PAM. A stream may hold several pictures.
#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "codecs/color/color.hpp"
#include "codecs/formats/readers.hpp"

namespace platen::codecs {
namespace {

struct PnmHeader {
    bool plain = false;
    bool bilevel = false;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t depth = 1;
    std::uint32_t greatest = 1;
    bool cmyk = false;
};

class PnmReader final : public PictureReader {
public:
    PnmReader(ByteView bytes, const Limits& limits) : rest_(as_text(bytes)), limits_(limits) {}

    std::optional<DecodedPicture> next() override {
        skip_blanks();
        if (rest_.empty()) return std::nullopt;
        DecodedPicture page;
        try {
            const PnmHeader header = read_header();
            check_image_size(header.width, header.height, limits_);
            if (header.bilevel) {
                read_bilevel(header, page.picture);
            } else {
                read_tones(header, page.picture);
            }
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::damaged) throw;
            page.fault = error.what();
            rest_ = {};
        }
        return page;
    }

private:
    [[noreturn]] static void fail(const std::string& message) { throw Error(ErrorKind::damaged, message); }
    static bool is_blank(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    void skip_comment() {
        if (rest_.starts_with('#')) take(rest_.find_first_of("\r\n"));
    }

    void skip_blanks() {
        for (skip_comment(); !rest_.empty() && is_blank(rest_.front()); skip_comment()) take(1);
    }

    std::string_view word() {
        skip_blanks();
        return take(static_cast<std::size_t>(std::ranges::find_if(rest_, is_blank) - rest_.begin()));
    }

    std::uint32_t number(std::size_t most_digits = 9) {
        skip_blanks();
        if (rest_.empty()) fail("the file ends early");
        std::uint32_t value = 0;
        std::size_t digits = 0;
        for (; digits < std::min(most_digits, rest_.size()) && rest_[digits] >= '0' && rest_[digits] <= '9';
             ++digits) {
            value = value * 10 + static_cast<std::uint32_t>(rest_[digits] - '0');
        }
        if (digits == 0) fail("there is something else where a number should be");
        take(digits);
        return value;
    }

    void read_pam_fields(PnmHeader& header) {
        for (std::string_view key = word(); key != "ENDHDR"; key = word()) {
            if (key == "WIDTH") {
                header.width = number();
            } else if (key == "HEIGHT") {
                header.height = number();
            } else if (key == "DEPTH") {
                header.depth = number();
            } else if (key == "MAXVAL") {
                header.greatest = number();
            } else if (key == "TUPLTYPE") {
                header.cmyk = word().starts_with("CMYK");
            } else {
                fail("the PAM header has no end");
            }
        }
    }

    PnmHeader read_header() {
        if (sniff_picture(as_bytes(rest_)) != PictureFormat::pnm)
            fail("what follows the picture is no picture");
        const int kind = take(2)[1] - '0';
        PnmHeader header{.plain = kind <= 3, .bilevel = kind == 1 || kind == 4};
        if (kind == 7) {
            read_pam_fields(header);
        } else {
            header.width = number();
            header.height = number();
            header.depth = kind % 3 == 0 ? 3 : 1;
            if (!header.bilevel) header.greatest = number();
        }
        skip_comment();
        if (!rest_.empty() && !is_blank(take(1)[0])) fail("the header does not end in a blank");
        if (header.width == 0 || header.height == 0) fail("the picture has no pels");
        if (header.greatest == 0 || header.greatest > 0xFFFF)
            fail("the greatest value is not from 1 to 65535");
        if (header.depth < (header.cmyk ? 4 : 1) || header.depth > (header.cmyk ? 5 : 4)) {
            fail(fmt::format("{} samples a pel are of no known colour model", header.depth));
        }
        return header;
    }

    ByteView raw_row(std::size_t size, int y) {
        if (rest_.size() < size) fail(fmt::format("the file ends in row {}", y));
        return as_bytes(take(size));
    }

    void read_bilevel(const PnmHeader& header, Picture& picture) {
        auto& bitmap =
            picture.pels.emplace<Bitmap>(static_cast<int>(header.width), static_cast<int>(header.height));
        for (int y = 0; y < bitmap.height(); ++y) {
            if (header.plain) {
                for (int x = 0; x < bitmap.width(); ++x) bitmap.set(x, y, number(1) != 0);
            } else {
                bitmap.set_packed_row(y, raw_row((header.width + 7) / 8, y));
            }
        }
    }

    void read_tones(const PnmHeader& header, Picture& picture) {
        const ColorModel model = header.cmyk        ? ColorModel::cmyk
                                 : header.depth < 3 ? ColorModel::grey
                                                    : ColorModel::rgb;
        picture = blank_picture(header.width, header.height, model,
                                header.depth > static_cast<unsigned>(model), limits_);
        const std::size_t sample_bytes = header.greatest > 0xFF ? 2 : 1;
        Bytes row(std::size_t{header.width} * header.depth);
        for (int y = 0; y < picture.height(); ++y) {
            const ByteView raw = header.plain ? ByteView{} : raw_row(row.size() * sample_bytes, y);
            if (!header.plain && header.greatest == 0xFF) {
                set_interleaved_row(picture, y, raw);
                continue;
            }
            for (std::size_t index = 0; index < row.size(); ++index) {
                const std::uint32_t value =
                    std::min(header.plain ? number() : unsigned_at(raw, index * sample_bytes, sample_bytes),
                             header.greatest);
                row[index] = static_cast<std::uint8_t>((value * 255 + header.greatest / 2) / header.greatest);
            }
            set_interleaved_row(picture, y, row);
        }
    }

    std::string_view rest_;
    Limits limits_;
};

Bytes pnm_file(const std::string& header, ByteView rows) {
    Bytes out;
    out.reserve(header.size() + rows.size());
    append(out, as_bytes(header));
    append(out, rows);
    return out;
}

}  // namespace

std::unique_ptr<PictureReader> read_pnm(ByteView bytes, const Limits& limits) {
    return std::make_unique<PnmReader>(bytes, limits);
}

Bytes encode_pnm(const Bitmap& bitmap) {
    return pnm_file(fmt::format("P4\n{} {}\n", bitmap.width(), bitmap.height()), bitmap.to_packed());
}

Bytes encode_pnm(const Pixmap& pixmap) {
    if (pixmap.model() == ColorModel::cmyk) return encode_pnm(to_rgb(pixmap));
    const int kind = pixmap.model() == ColorModel::grey ? 5 : 6;
    return pnm_file(fmt::format("P{}\n{} {}\n255\n", kind, pixmap.width(), pixmap.height()),
                    pixmap.samples());
}

}  // namespace platen::codecs
