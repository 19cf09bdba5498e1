// Reads bytes as a display list, with any geometry at all, and gives it to the three devices.
#include <bit>

#include "codecs/base/error.hpp"
#include "render/font/font.hpp"
#include "render/pdf/pdf_writer.hpp"
#include "render/raster/bilevel_device.hpp"
#include "render/raster/color_device.hpp"

namespace platen::render {
namespace {

class ListReader {
public:
    explicit ListReader(codecs::ByteView bytes) : rest_(bytes) {}

    DisplayList list(int depth) {
        DisplayList list;
        for (int count = byte() % 8; count > 0; --count) {
            switch (byte() % (depth < 2 ? 7 : 6)) {
                case 0: list.items.emplace_back(Rule{rect(), color()}); break;
                case 1: list.items.emplace_back(fill()); break;
                case 2: list.items.emplace_back(stroke()); break;
                case 3: list.items.emplace_back(PlacedImage{image(), matrix(), color()}); break;
                case 4:
                    list.items.emplace_back(
                        BarSymbol{bitmap(), numbers(), numbers(), number(), flag(), matrix(), color()});
                    break;
                case 5: add_text(list); break;
                default:
                    list.items.emplace_back(Group{std::make_shared<DisplayList>(this->list(depth + 1)),
                                                  matrix(), rect(),
                                                  flag() ? std::optional(new_id()) : std::nullopt});
            }
        }
        return list;
    }

private:
    std::uint8_t byte() {
        const std::uint8_t value = rest_.empty() ? 0 : rest_.front();
        rest_ = codecs::tail(rest_, 1);
        return value;
    }
    bool flag() { return byte() % 2 != 0; }
    /// Mostly on or near the page, and otherwise any float.
    float number() {
        if (const int small = byte(); small < 240) return static_cast<float>(small - 60) / 3;
        std::uint32_t bits = 0;
        for (int count = 0; count < 4; ++count) bits = bits << 8 | byte();
        return std::bit_cast<float>(bits);
    }
    std::vector<double> numbers() {
        std::vector<double> all(byte() % 6);
        for (double& each : all) each = number();
        return all;
    }
    Point point() { return {number(), number()}; }
    Rect rect() { return {number(), number(), number(), number()}; }
    Rgb color() { return {byte(), byte(), byte()}; }
    Matrix matrix() { return {number(), number(), number(), number(), number(), number()}; }
    codecs::Digest new_id() { return {++ids_, 0}; }

    codecs::Bitmap bitmap() {
        const int width = byte() % 80;
        return codecs::Bitmap::from_packed(width, byte() % 24, rest_, 1 + width / 32);
    }

    std::shared_ptr<Image> image() {
        auto image = std::make_shared<Image>(Image{new_id(), {bitmap()}, {}});
        codecs::Picture& picture = image->picture;
        const auto model = flag() ? codecs::ColorModel::rgb : codecs::ColorModel::grey;
        if (flag()) picture.pels = codecs::Pixmap(picture.width(), picture.height(), model);
        if (flag()) picture.alpha.emplace(picture.width(), picture.height(), codecs::ColorModel::grey);
        return image;
    }

    Path path() {
        Path path;
        for (int count = byte() % 12; count > 0; --count)
            path.verbs.push_back(static_cast<Path::Verb>(byte() % 4));
        for (int count = byte() % 24; count > 0; --count) path.points.push_back(point());
        return path;
    }

    FilledPath fill() {
        return {path(), static_cast<FillRule>(byte() % 2), color(),
                flag() ? std::make_shared<Pattern>(Pattern{bitmap(), number()}) : nullptr};
    }

    StrokedPath stroke() {
        return {path(),    number(), static_cast<LineCap>(byte() % 3), static_cast<LineJoin>(byte() % 3),
                numbers(), color()};
    }

    void add_text(DisplayList& list) {
        const RasterGlyph glyph{bitmap(), byte() - 128, byte() - 128, number()};
        list.items.emplace_back(
            GlyphRun{Font::from_rasters("f", {glyph}, {10, 10}), matrix(), color(), list.glyphs.size(), 2});
        for (int count = 0; count < 2; ++count)
            list.glyphs.push_back({byte() % 2U, byte(), number(), number()});
    }

    codecs::ByteView rest_;
    std::uint64_t ids_ = 0;
};

void replay_on_every_device(codecs::ByteView bytes) {
    const Drawing drawing{ListReader(bytes).list(0), {50, 40}};
    codecs::Cache cache(1 << 20);
    codecs::Bitmap bitmap;
    BilevelDevice({100, {}, static_cast<int>(bytes.size() % 3) - 1, true}, cache).draw(drawing, bitmap);
    codecs::Pixmap pixmap;
    ColorDevice(100, cache).draw(drawing, pixmap);
    codecs::MemorySink sink;
    PdfWriter writer(sink);
    writer.add_bookmark(codecs::as_text(bytes));
    writer.add_page(prepare_pdf_page(drawing, cache));
    writer.finish();
}

}  // namespace
}  // namespace platen::render

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        platen::render::replay_on_every_device({data, size});
    } catch (const platen::codecs::Error&) {
        // Refusing the input is a sound outcome.
    }
    return 0;
}
