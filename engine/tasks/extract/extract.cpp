#include "engine/tasks/extract/extract.hpp"
#include "engine/linedata/stage/job_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "codecs/base/error.hpp"
#include "codecs/base/input_guard.hpp"
#include "codecs/image/painted.hpp"
#include "engine/datastream/modca/field_writer.hpp"
#include "engine/objects/container/container.hpp"
#include "engine/objects/im_image/im_image.hpp"
#include "engine/objects/image/image_object.hpp"
#include "engine/pages/page/page.hpp"
#include "engine/report/failure.hpp"
#include "engine/report/report_json.hpp"
#include "engine/tasks/convert/unique_names.hpp"
#include "engine/tasks/extract/page_text.hpp"

namespace platen::engine {
namespace {

std::string_view customary_extension(ResourceKind kind) {
    switch (kind) {
        case ResourceKind::character_set: return "fnt";
        case ResourceKind::code_page: return "ecp";
        case ResourceKind::coded_font: return "cft";
        case ResourceKind::page_segment: return "psg";
        case ResourceKind::overlay: return "oly";
        case ResourceKind::form_definition: return "fde";
        default: return "afp";
    }
}

codecs::Picture in_its_ink(InkedPicture inked) {
    const codecs::Rgb color = inked.ink ? ioca::to_rgb(*inked.ink) : codecs::black_rgb;
    const codecs::Bitmap* bitmap = inked.picture.bitmap();
    if (bitmap != nullptr && color != codecs::black_rgb && color != codecs::white_rgb)
        inked.picture.pels = codecs::painted(*bitmap, color);
    return std::move(inked.picture);
}

class Extractor {
public:
    Extractor(const std::string& input, std::string folder, const ExtractOptions& options, Extraction& result)
        : folder_(std::move(folder)),
          format_(options.image_format),
          workspace_(options.input),
          result_(result) {
        guard_.protect(input);
    }

    void run(codecs::Source& source) {
        read_job(source, workspace_, result_.report, [&](JobInput& input) { take_apart(input); });
    }

private:
    void take_apart(JobInput& input) {
        ReadOptions options = workspace_.read_options(Strictness::lenient);
        options.every_resource = true;
        JobReader reader(input.source(), input.read_options(options));
        codecs::OutputFile text(prepare("text.txt"));
        codecs::OutputFile tags(prepare("tags.json"));
        tags.write(codecs::as_bytes(R"({"version": 1, "tags": [)"));
        Unit unit;
        do {
            reader.next(unit);
            result_.report.findings.merge(unit.findings);
            result_.report.pages = reader.pages();
            for (IndexTag& tag : unit.tags) {
                tag.offset = input.place_of(tag.offset).offset;
                write_tag(tag, tags);
            }
            take(unit, text);
        } while (unit.kind != Unit::Kind::end);
        result_.report.framing = reader.framing_name();
        tags.write(codecs::as_bytes("\n]}\n"));
        text.commit();
        tags.commit();
    }

    std::string prepare(const std::string& name) const {
        const std::filesystem::path path = std::filesystem::path(folder_) / name;
        guard_.check(path);
        codecs::make_folders(path.parent_path());
        return path;
    }

    void write_tag(const IndexTag& tag, codecs::Sink& tags) {
        Json json{{"page", tag.page},
                  {"group", tag.group},
                  {"name", tag.name},
                  {"value", tag.value},
                  {"offset", tag.offset}};
        if (tag.qualifier) {
            json["sequence"] = tag.qualifier->sequence;
            json["level"] = tag.qualifier->level;
        }
        tags.write(codecs::as_bytes((result_.tags++ == 0 ? "\n" : ",\n") +
                                    json.dump(-1, ' ', false, Json::error_handler_t::replace)));
    }

    void take(const Unit& unit, codecs::Sink& text) {
        Findings found;
        const Context context = workspace_.context(*unit.resources, found);
        draw_unit(unit, context, {}, drawing_);
        if (unit.kind == Unit::Kind::resource) {
            result_.report.findings.merge_unlisted(found);
        } else {
            result_.report.findings.merge(found, unit.number);
        }
        if (unit.number != 0) text.write(codecs::as_bytes(text_of(drawing_.list) + "\f"));

        // Drawing has reported the images' faults already.
        if (unit.kind == Unit::Kind::segment)
            write_image("image", in_its_ink(picture_of_image(unit.block.fields(), context)));
        if (unit.kind == Unit::Kind::page)
            write_images(unit.block.fields(), fmt::format("page{}-", unit.number), context);
        if (unit.kind == Unit::Kind::resource) {
            write_resource(*unit.resource);
            if (can_stand_alone(*unit.resource))
                write_images(unit.resource->object(), unit.resource->names.front(), context);
        }
    }

    // A stem that ends in '-' is followed by each object's own name.
    void write_images(Object fields, const std::string& stem, const Context& context) {
        for (std::size_t index = 0; index < fields.size(); ++index) {
            const FieldId id = fields[index].id;
            if (id != FieldId::BIM && id != FieldId::BII && id != FieldId::BOC) continue;
            if (begins_metadata(fields[index])) continue;
            const std::vector<Field> own = without_metadata(object_at(fields.subspan(index)));
            const Object object = own;
            codecs::Digest content;
            for (const Field& field : object.subspan(1)) {
                if (field.id != FieldId::OBP && !is_begin(field.id) && !is_end(field.id))
                    content = content.with(field.data);
            }
            const bool is_inline = stem.ends_with('-');
            if (!written_.insert(is_inline ? content : content.with(stem)).second) continue;
            const std::string name = is_inline ? stem + name_in(object.front()) : stem;
            try {
                if (id == FieldId::BIM) write_image(name, in_its_ink(picture_of_image(object, context)));
                if (id == FieldId::BII) write_image(name, im_image_picture(object, context));
                if (const auto image = id == FieldId::BOC ? container_image(object, {}, context) : nullptr)
                    write_image(name, image->picture);
            } catch (const codecs::Error& error) {
                if (error.kind() != codecs::ErrorKind::damaged) throw;
            }
        }
    }

    void write_image(const std::string& name, const codecs::Picture& picture) {
        if (picture.width() == 0 || picture.height() == 0) return;
        const std::string file = fmt::format("images/{}.{}", image_names_.claim(name),
                                             format_ == codecs::PictureFormat::tiff ? "tif" : "png");
        codecs::write_file(prepare(file), codecs::encode_picture(picture, format_));
        ++result_.images;
    }

    // A container's data is written bare, as fonts and pictures are kept in resource folders.
    void write_resource(const Resource& resource) {
        if (!written_.insert(resource.content.with(resource.names.front())).second) return;
        const bool is_container = resource.kind == ResourceKind::container;
        Bytes bytes;
        const std::vector<Field> own = without_metadata(resource.object());
        for (const Field& field : is_container ? Object(own) : resource.object()) {
            if (is_container) {
                if (field.id == FieldId::OCD) codecs::append(bytes, field.data);
            } else if (field.data.size() > most_field_data) {
                put_data_fields(bytes, field.id, field.data);
            } else {
                put_field(bytes, field.id, field.data);
            }
        }
        const std::string extension(is_container ? container_extension(resource.object())
                                                 : customary_extension(resource.kind));
        codecs::write_file(
            prepare(fmt::format("resources/{}.{}", resource_names_[extension].claim(resource.names.front()),
                                extension)),
            bytes);
        ++result_.resources;
    }

    std::string folder_;
    codecs::PictureFormat format_;
    Workspace workspace_;
    Extraction& result_;
    codecs::InputGuard guard_;
    render::Drawing drawing_;
    std::set<codecs::Digest> written_;
    UniqueNames image_names_;
    std::map<std::string, UniqueNames> resource_names_;  // by extension
};

}  // namespace

Extraction extract(const std::string& input, const std::string& folder, const ExtractOptions& options) {
    Extraction result{
        {.path = input, .findings = Findings(Strictness::lenient, options.input.limits.findings)}};
    Extractor extractor(input, folder, options, result);
    try {
        codecs::InputFile source(input);
        extractor.run(source);
    } catch (...) {
        record_failure(result.report, std::current_exception());
    }
    return result;
}

}  // namespace platen::engine
