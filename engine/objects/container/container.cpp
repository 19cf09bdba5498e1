#include "engine/objects/container/container.hpp"

#include <fmt/format.h>

#include "codecs/base/error.hpp"
#include "codecs/formats/picture_file.hpp"
#include "codecs/jpeg/jpeg.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/objects/container/object_types.hpp"
#include "engine/objects/container/rules.hpp"
#include "engine/objects/image/image_object.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t name_size = 8;
constexpr std::size_t retired_descriptor_size = 12;
constexpr std::uint8_t counts_pages = 0xAF;
constexpr double unstated_resolution = 72;

/// The data outweighs its label, since producers file PNG under JPEG's identifier and the like.
ObjectType type_of(Object object, ByteView including_triplets) {
    ObjectType labelled = classified_type(codecs::tail(object.front().data, name_size));
    if (labelled.content == ContainerContent::unknown) labelled = classified_type(including_triplets);
    Bytes start;
    for (const Field& field : object) {
        constexpr std::size_t enough = 16;
        if (field.id != FieldId::OCD || start.size() >= enough) continue;
        codecs::append(start, field.data.first(std::min(field.data.size(), enough)));
    }
    const ObjectType sniffed = sniffed_type(start);
    const bool label_stands = sniffed.content == ContainerContent::unknown ||
                              labelled.content == ContainerContent::auxiliary ||
                              sniffed.name == labelled.name;
    return label_stands ? labelled : sniffed;
}

std::optional<ByteView> governing_triplet(Object object, const ContainerUse& use, TripletId id) {
    if (const auto triplet = find_triplet(use.triplets, id)) return triplet;
    const Field* descriptor = find_field(object, FieldId::CDD);
    if (descriptor == nullptr) return std::nullopt;
    return find_triplet(codecs::tail(descriptor->data, retired_descriptor_size), id);
}

std::uint32_t pages_to_skip(Object object, const ContainerUse& use) {
    const auto triplet = governing_triplet(object, use, TripletId::object_offset);
    return triplet && triplet->size() >= 6 && (*triplet)[0] == counts_pages ? codecs::u32(*triplet, 2) : 0;
}

codecs::Resolution resolution_of(Object object, const ContainerUse& use, const codecs::Picture& picture) {
    const auto triplet = governing_triplet(object, use, TripletId::image_resolution);
    if (triplet && triplet->size() >= 8 && codecs::u16(*triplet, 4) != 0 && codecs::u16(*triplet, 6) != 0) {
        const double inches = (*triplet)[2] == 0 ? 10 : 10 / 2.54;
        return {codecs::u16(*triplet, 4) / inches, codecs::u16(*triplet, 6) / inches};
    }
    if (picture.resolution && picture.resolution->x >= 1 && picture.resolution->y >= 1) {
        return *picture.resolution;
    }
    return {unstated_resolution, unstated_resolution};
}

/// A JPEG stream can go into a PDF as it is, if a reader will make the same picture of it.
std::optional<codecs::CodedPicture> passable_jpeg(ByteView bytes) {
    if (codecs::sniff_picture(bytes) != codecs::PictureFormat::jpeg) return std::nullopt;
    const codecs::JpegInfo info = codecs::read_jpeg_info(bytes);
    const bool space_is_plain = info.space_is_marked || info.space != codecs::JpegSpace::rgb;
    if (info.arithmetic || info.orientation != 1 || !space_is_plain) return std::nullopt;
    return codecs::CodedPicture{.coding = codecs::CodedPicture::Coding::jpeg,
                                .bytes = Bytes(bytes.begin(), bytes.end()),
                                .inverted = info.inverted};
}

/// The fault is kept as words, not as a finding, so that copies at other offsets share the entry.
struct DecodedContainer {
    render::Image image;
    std::string fault;

    [[nodiscard]] std::size_t memory_bytes() const { return image.memory_bytes() + fault.size(); }
};

DecodedContainer decode_page(ByteView bytes, std::uint32_t skipped, const codecs::Digest& id,
                             const codecs::Limits& limits) {
    if (!codecs::sniff_picture(bytes)) return {.fault = "it does not begin as such a file does"};
    const auto reader = codecs::read_pictures(bytes, limits);
    std::optional<codecs::DecodedPicture> page = reader->next();
    for (std::uint32_t count = 0; page && count < skipped; ++count) page = reader->next();
    if (!page) return {.fault = fmt::format("it has no page {}", std::uint64_t{skipped} + 1)};
    DecodedContainer decoded{{.id = id, .picture = std::move(page->picture)}, std::move(page->fault)};
    if (decoded.fault.empty()) decoded.image.coded = passable_jpeg(bytes);
    return decoded;
}

void report_container(const Rule& rule, Object object, std::string message, std::string action,
                      const Context& context) {
    context.findings.add(rule, {.offset = object.front().offset,
                                .field = title_of(FieldId::BOC),
                                .message = std::move(message),
                                .action = std::move(action)});
}

std::shared_ptr<const render::Image> picture_in(Object object, const ContainerUse& use,
                                                const ObjectType& type, const Context& context) {
    if (type.content == ContainerContent::auxiliary) return nullptr;
    if (type.content == ContainerContent::foreign || type.content == ContainerContent::unknown) {
        report_container(rules::container_type, object,
                         fmt::format("the container holds {}, which Platen does not draw",
                                     type.name.empty() ? "data of an unknown type" : type.name),
                         "object left out", context);
        return nullptr;
    }
    const std::uint32_t skipped = pages_to_skip(object, use);
    auto id = codecs::Digest::of("container").with_integer(skipped);
    for (const Field& field : object) {
        if (field.id == FieldId::OCD) id = id.with(field.data);
    }
    const auto decoded = context.cache.get<DecodedContainer>(id, [&] {
        const JoinedData data(object, FieldId::OCD);
        return std::make_shared<DecodedContainer>(decode_page(data.bytes(), skipped, id, context.limits));
    });
    const bool empty = decoded->image.picture.width() == 0 || decoded->image.picture.height() == 0;
    if (empty || !decoded->fault.empty()) {
        report_container(rules::container_data, object,
                         fmt::format("the container's {} cannot be decoded: {}", type.name, decoded->fault),
                         empty ? "object left out" : "drawn as far as it goes", context);
    }
    return empty ? nullptr : std::shared_ptr<const render::Image>(decoded, &decoded->image);
}

/// The segment's findings count from its own first byte, and are moved to their places in the file.
render::Drawing draw_contained_segment(Object object, const Context& context) {
    const JoinedData data(object, FieldId::OCD);
    Findings own(context.findings.strictness());
    render::Drawing drawing = draw_image_segment(data.bytes(), context.reporting_to(own));
    for (Finding finding : own.all()) {
        finding.offset = data.file_offset(finding.offset);
        const Weight weight = finding.severity == Severity::error ? Weight::error : Weight::warning;
        context.findings.add({finding.code, weight}, finding);
    }
    return drawing;
}

}  // namespace

std::optional<render::Drawing> draw_container(Object object, const ContainerUse& use,
                                              const Context& context) {
    const ObjectType type = type_of(object, use.triplets);
    if (type.content == ContainerContent::image_segment) return draw_contained_segment(object, context);
    const auto image = picture_in(object, use, type, context);
    if (!image) return std::nullopt;
    const codecs::Resolution resolution = resolution_of(object, use, image->picture);
    render::Drawing drawing{.size = {image->picture.width() * render::points_per_inch / resolution.x,
                                     image->picture.height() * render::points_per_inch / resolution.y}};
    if (type.content == ContainerContent::opaque_picture && image->picture.bitmap() != nullptr) {
        drawing.list.items.emplace_back(render::Rule{render::Rect::of(drawing.size), codecs::white_rgb});
    }
    drawing.list.items.emplace_back(
        render::PlacedImage{image, render::Matrix::scaling(drawing.size.width, drawing.size.height),
                            use.default_ink.value_or(codecs::black_rgb)});
    return drawing;
}

std::shared_ptr<const render::Image> container_image(Object object, const ContainerUse& use,
                                                     const Context& context) {
    const ObjectType type = type_of(object, use.triplets);
    return type.content == ContainerContent::image_segment ? nullptr : picture_in(object, use, type, context);
}

std::string_view container_extension(Object object) {
    return type_of(object, {}).extension;
}

}  // namespace platen::engine
