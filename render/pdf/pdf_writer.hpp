// PDF, written as a stream. Any thread may prepare a page, which does the coding and compression; one thread
// then hands the pages to a writer in order. A prepared page suits any writer. Each font, image and Group
// with an id is stored once in a file, and the bytes depend only on the pages and their order.
#pragma once

#include <memory>
#include <string_view>

#include "codecs/base/cache.hpp"
#include "codecs/base/files.hpp"
#include "codecs/image/picture.hpp"
#include "render/list/display_list.hpp"

namespace platen::render {

namespace pdf {
struct Content;
}

/// A page that is ready to be written. It refers to nothing that it does not keep alive.
struct PdfPage {
    Size size;
    std::shared_ptr<const pdf::Content> content;
};

/// Text stays text and graphics stay vectors. Images and groups are coded once, through `cache`.
[[nodiscard]] PdfPage prepare_pdf_page(const Drawing& drawing, codecs::Cache& cache);
/// A page that is one finished raster.
[[nodiscard]] PdfPage prepare_pdf_page(const codecs::Bitmap& raster, codecs::Resolution resolution);
[[nodiscard]] PdfPage prepare_pdf_page(const codecs::Pixmap& raster, codecs::Resolution resolution);

class PdfWriter {
public:
    /// `sink` must outlive the writer.
    explicit PdfWriter(codecs::Sink& sink);
    ~PdfWriter();
    PdfWriter(const PdfWriter&) = delete;
    PdfWriter& operator=(const PdfWriter&) = delete;

    /// A bookmark to the page that is added next; it is dropped if none is. `title` is UTF-8. It nests under
    /// the last bookmark of lesser `depth`.
    void add_bookmark(std::string_view title, int depth = 0);
    void add_page(const PdfPage& page);
    /// Writes the fonts, the bookmarks and the cross-reference. The file is not a PDF without it.
    void finish();

private:
    class Document;
    std::unique_ptr<Document> document_;
};

}  // namespace platen::render
