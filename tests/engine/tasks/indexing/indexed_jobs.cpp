#include "tests/engine/tasks/indexing/indexed_jobs.hpp"

#include <filesystem>

#include "engine/report/report_json.hpp"
#include "engine/tasks/convert/converter.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::test::indexed {

Bytes text_at(int inline_position, int baseline, std::string_view text, int degrees) {
    using afp::number;
    return afp::object(
        0x9B, "TEXT",
        {afp::field(0xD3EE9B, join({hex("2BD3 06F7"), number(degrees << 7, 2),
                                    number((degrees + 90) % 360 << 7, 2), hex("04D3"), number(baseline, 2),
                                    hex("04C6"), number(inline_position, 2), afp::ebcdic(text)}))});
}

Bytes leaf(const std::vector<Bytes>& content) {
    return afp::page(content, 960, 960);
}

Bytes statement(std::string_view account, const Bytes& more) {
    return leaf({text_at(240, 240, account), more});
}

Bytes statements(const std::vector<std::string>& accounts) {
    std::vector<Bytes> pages;
    pages.reserve(accounts.size());
    for (const std::string& account : accounts) pages.push_back(statement(account));
    return afp::document(pages);
}

Bytes fully_qualified(std::uint8_t type, std::string_view text) {
    return afp::triplet(0x02, join({{type, 0}, afp::ebcdic(text)}));
}

Bytes element(const Bytes& triplets) {
    return afp::field(0xD3B2A7, join({fully_qualified(0xCA, "ELEMENT"), triplets}));
}

Bytes byte_offset(std::int64_t bytes) {
    return afp::triplet(0x2D, afp::number(bytes, 4));
}

Bytes utf8_tag(std::string_view name, std::string_view value) {
    return afp::field(0xD3A090,
                      join({fully_qualified(0x0B, name), afp::triplet(0x01, afp::number(1208, 4)),
                            afp::triplet(0x36, join({{0, 0}, Bytes(value.begin(), value.end())}))}));
}

std::vector<std::string> documents_in(const std::string& json) {
    const auto index = engine::Json::parse(json);
    std::vector<std::string> documents;
    for (const auto& entry : index.at("documents")) {
        std::string text = std::filesystem::path(entry.at("file").get<std::string>()).filename().string() +
                           " " + entry.at("first_page").dump() + "+" + entry.at("pages").dump();
        for (const auto& tag : entry.at("tags"))
            text += " " + tag.at("name").get<std::string>() + "=" + tag.at("value").get<std::string>();
        documents.push_back(text);
    }
    return documents;
}

Listed list_documents(const Bytes& job, engine::ConvertOptions options) {
    const Scratch scratch;
    options.format = engine::OutputFormat::pdf;
    options.jobs = std::max(options.jobs, 1);
    options.indexing.index_file = scratch / "index.json";
    codecs::MemorySource source(job);
    Listed listed{.report = engine::Converter(options).convert(
                      source, "job.afp", scratch / (options.split_by.empty() ? "out.pdf" : "%s.pdf"))};
    for (const engine::Finding& finding : listed.report.findings.all()) listed.codes.push_back(finding.code);
    if (exists(options.indexing.index_file)) {
        const Bytes json = codecs::read_file(options.indexing.index_file);
        listed.documents = documents_in({json.begin(), json.end()});
    }
    return listed;
}

engine::ConvertOptions tagging(const std::vector<std::string>& tags, const std::string& break_on) {
    engine::ConvertOptions options;
    for (const std::string& tag : tags) options.indexing.tags.push_back(engine::AreaTag::parse(tag));
    options.indexing.break_on = break_on;
    return options;
}

}  // namespace platen::test::indexed
