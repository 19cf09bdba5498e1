// Each page is its directory and then its strips, and links to the byte after them. So the file is written in
// order, and only the last link is changed afterwards.
#include "codecs/formats/tiff_writer.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "codecs/base/narrow.hpp"
#include "codecs/fax/fax.hpp"
#include "codecs/formats/run_deflater.hpp"
#include "codecs/formats/tiff_directory.hpp"

namespace platen::codecs {
namespace {

TiffPage in_one_strip(TiffPage page, Bytes strip) {
    page.rows_per_strip = page.height;
    page.strip_sizes = {narrow<std::uint32_t>(strip.size())};
    page.strips = std::move(strip);
    return page;
}

void refuse_empty_page(const TiffPage& page) {
    if (page.width == 0 || page.height == 0) throw Error(ErrorKind::usage, "a TIFF page cannot be empty");
}

void require_transfer(ssize_t done, std::size_t wanted, const OutputFile& file) {
    if (done == static_cast<ssize_t>(wanted)) return;
    const std::string cause = std::generic_category().message(done < 0 ? errno : EIO);
    throw Error(ErrorKind::unwritable, "cannot write: " + cause, {file.path()});
}

void overwrite(OutputFile& file, std::uint64_t at, ByteView bytes) {
    require_transfer(::pwrite(file.descriptor(), bytes.data(), bytes.size(), static_cast<off_t>(at)),
                     bytes.size(), file);
}

}  // namespace

TiffPage encode_tiff_page(const Bitmap& bitmap, std::optional<Resolution> resolution) {
    return in_one_strip(
        {bitmap.width(), bitmap.height(), std::nullopt, TiffPage::Compression::g4, resolution},
        encode_fax(bitmap, FaxCoding::g4));
}

TiffPage encode_tiff_page(const Pixmap& pixmap, std::optional<Resolution> resolution) {
    constexpr std::size_t strip_bytes = 1 << 20;
    TiffPage page{pixmap.width(), pixmap.height(), pixmap.model(), TiffPage::Compression::deflate,
                  resolution};
    refuse_empty_page(page);
    page.rows_per_strip =
        static_cast<int>(std::clamp<std::size_t>(strip_bytes / pixmap.bytes_per_row(), 1, page.height));
    for (int top = 0; top < page.height; top += page.rows_per_strip) {
        const std::size_t start = page.strips.size();
        RunDeflater deflater(page.strips);
        for (int y = top; y < std::min(top + page.rows_per_strip, page.height); ++y) {
            // The horizontal predictor: each pel less the one to its left.
            const ByteView row = pixmap.row(y);
            deflater.add(row.first(pixmap.components()));
            deflater.add_differences(row.subspan(pixmap.components()), row);
        }
        deflater.finish();
        page.strip_sizes.push_back(narrow<std::uint32_t>(page.strips.size() - start));
    }
    return page;
}

TiffPage encode_tiff_page(const Picture& picture, bool compressed) {
    if (compressed) {
        return std::visit([&](const auto& pels) { return encode_tiff_page(pels, picture.resolution); },
                          picture.pels);
    }
    TiffPage page{picture.width(), picture.height(), std::nullopt, TiffPage::Compression::none,
                  picture.resolution};
    if (const Bitmap* bitmap = picture.bitmap()) return in_one_strip(page, bitmap->to_packed());
    page.model = picture.pixmap()->model();
    const ByteView samples = picture.pixmap()->samples();
    return in_one_strip(page, Bytes(samples.begin(), samples.end()));
}

Bytes encode_tiff(const TiffPage& page) {
    refuse_empty_page(page);
    const std::uint64_t classic_size =
        tiff_header_bytes + directory_bytes(describe_page(page, 0, false), false) + page.strips.size();
    const bool big = classic_size > TiffWriter::largest_classic_file;
    Bytes out = tiff_header(big, tiff_header_bytes);
    append(out, write_directory(describe_page(page, tiff_header_bytes, big), tiff_header_bytes, 0, big));
    append(out, page.strips);
    return out;
}

TiffWriter::TiffWriter(OutputFile& file, std::uint64_t classic_bytes)
    : file_(file), classic_bytes_(std::min(classic_bytes, largest_classic_file)), size_(tiff_header_bytes) {
    file_.write(tiff_header(false, tiff_header_bytes));
}

void TiffWriter::add(const TiffPage& page) {
    refuse_empty_page(page);
    const TiffDirectory directory = describe_page(page, size_, big_);
    const std::size_t padding = page.strips.size() % 2;  // directories begin on even bytes
    const std::uint64_t end = size_ + directory_bytes(directory, big_) + page.strips.size() + padding;
    if (!big_ && end > classic_bytes_) {
        become_big();
        add(page);
        return;
    }
    file_.write(write_directory(directory, size_, end, big_));
    file_.write(page.strips);
    file_.write(Bytes(padding));
    last_link_ = size_ + link_position(directory, big_);
    size_ = end;
    ++pages_;
}

/// The strips stay where they are. Their directories are read back and appended in the new form.
void TiffWriter::become_big() {
    const int descriptor = file_.descriptor();
    const ReadBack read = [&](std::uint64_t at, std::size_t count) {
        Bytes bytes(count);
        require_transfer(::pread(descriptor, bytes.data(), count, static_cast<off_t>(at)), count, file_);
        return bytes;
    };
    overwrite(file_, 0, tiff_header(true, size_));
    std::uint64_t classic_at = tiff_header_bytes;
    for (std::uint64_t page = 0; page < pages_; ++page) {
        const TiffDirectory directory = read_classic_directory(read, classic_at);
        const std::uint64_t end = size_ + directory_bytes(directory, true);
        file_.write(write_directory(directory, size_, end, true));
        size_ = end;
    }
    big_ = true;
}

void TiffWriter::finish() {
    if (pages_ == 0) throw Error(ErrorKind::usage, "a TIFF file needs at least one page", {file_.path()});
    overwrite(file_, last_link_, Bytes(big_ ? 8 : 4));
}

}  // namespace platen::codecs
