#include "engine/pages/page/workspace.hpp"

#include <filesystem>

#include "codecs/base/error.hpp"
#include "engine/datastream/medium/standard_forms.hpp"
#include "engine/datastream/resources/resource_file.hpp"

namespace platen::engine {
namespace {

std::shared_ptr<const Resource> load_form_definition(const std::string& name, const ReadOptions& read) {
    if (auto found = read.library->find(ResourceKind::form_definition, name)) return found;
    // A file that cannot even be looked at is read, so that the error gives the cause.
    if (std::error_code failure;
        std::filesystem::is_regular_file(name, failure) || failure == std::errc::permission_denied) {
        const ResourceFile file = ResourceFile::read(name, read.limits);
        if (!file.damage.empty())
            throw codecs::Error(codecs::ErrorKind::unreadable,
                                "the form definition is damaged: " + file.damage, {name});
        for (const auto& resource : file.resources) {
            if (resource->kind == ResourceKind::form_definition) return resource;
        }
    }
    if (auto found = read.library->find(ResourceKind::form_definition, "F1" + name)) return found;
    if (auto standard = standard_form_definition(name)) return standard;
    throw codecs::Error(codecs::ErrorKind::unreadable,
                        "no form definition of this name is in --resources, nor in such a file", {name});
}

}  // namespace

Workspace::Workspace(const InputOptions& options, int pels_per_inch)
    : cache_(options.limits.cache_bytes),
      fonts_(options.font_map.empty() ? FontCatalog() : FontCatalog(options.font_map)),
      line_options_(options.line_data),
      line_id_(line_options_.id()),
      pels_per_inch_(pels_per_inch) {
    read_.limits = options.limits;
    read_.tag_code_page = options.tag_code_page;
    read_.library = std::make_shared<ResourceLibrary>(options.resources, cache_, options.limits);
    files_ = read_.library->paths();
    if (!options.font_map.empty()) files_.push_back(options.font_map);
    if (!options.form_definition.empty()) {
        read_.form_definition = load_form_definition(options.form_definition, read_);
        if (std::error_code ignored; std::filesystem::exists(read_.form_definition->source, ignored))
            files_.push_back(read_.form_definition->source);
    }
    for (const std::string& file : {line_options_.page_definition, line_options_.acif}) {
        if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) continue;
        files_.push_back(file);
        line_id_ = line_id_.with(codecs::Digest::of(codecs::read_file(file, options.limits.resource_bytes)));
    }
}

std::shared_ptr<const Resource> Workspace::form_definition(const std::string& name) const {
    return load_form_definition(name, read_);
}

ReadOptions Workspace::read_options(Strictness strictness) const {
    ReadOptions options = read_;
    options.strictness = strictness;
    return options;
}

codecs::Digest Workspace::id() const {
    const codecs::Digest id =
        read_.library->id()
            .with(fonts_.id())
            .with(read_.form_definition ? read_.form_definition->content : codecs::Digest{})
            .with_integer(read_.tag_code_page ? static_cast<int>(*read_.tag_code_page) : 0);
    return line_options_.any() ? id.with(line_id_) : id;
}

}  // namespace platen::engine
