#include "engine/tasks/batch/resume_record.hpp"

#include <filesystem>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/report/report_json.hpp"
#include "engine/tasks/indexing/document_log.hpp"

namespace platen::engine {
namespace {

constexpr int resume_record_version = 1;

}  // namespace

codecs::Digest digest_of_file(const std::string& path) {
    codecs::InputFile file(path);
    codecs::Bytes piece(256 << 10);
    codecs::Digest digest;
    while (const std::size_t count = file.read(piece))
        digest = digest.with(codecs::ByteView(piece).first(count));
    return digest;
}

ResumeRecord::ResumeRecord(std::string folder, const std::string& name, const codecs::Digest& work)
    : folder_(std::move(folder)),
      path_(std::filesystem::path(folder_) / ".platen-resume" / (codecs::Digest::of(name).hex() + ".json")),
      work_(work) {}

std::optional<std::vector<FileReport>> ResumeRecord::load() const {
    return load(nullptr);
}

std::string ResumeRecord::documents_path() const {
    return std::filesystem::path(path_).replace_extension("documents");
}

std::optional<std::vector<FileReport>> ResumeRecord::load(DocumentLog* documents) const {
    try {
        const Json record = Json::parse(codecs::read_file(path_));
        if (record.at("version") != resume_record_version || record.at("work") != work_.hex())
            return std::nullopt;
        for (const Json& output : record.at("outputs")) {
            const std::string path = std::filesystem::path(folder_) / output.at("path").get<std::string>();
            if (output.at("digest") != digest_of_file(path).hex()) return std::nullopt;
        }
        if (documents != nullptr && record.at("documents") != digest_of_file(documents_path()).hex())
            return std::nullopt;
        std::vector<FileReport> reports;
        for (const Json& file : record.at("files")) {
            FileReport& report = reports.emplace_back(file_report_from(file));
            PageAccount& account = report.account ? *report.account : report.account.emplace();
            for (OutputRecord& output : account.outputs)
                output.path = std::filesystem::path(folder_) / output.path;
            account.resumed = true;
        }
        if (documents != nullptr) {
            codecs::InputFile saved(documents_path());
            documents->load(saved, folder_);
        }
        return reports;
    } catch (const codecs::Error&) {
        return std::nullopt;  // no record, or an output is gone
    } catch (const Json::exception&) {
        return std::nullopt;  // a spoilt record only costs the work again
    }
}

void ResumeRecord::store(const std::vector<FileReport>& reports, codecs::Durability durability) const {
    store(reports, nullptr, durability);
}

void ResumeRecord::store(const std::vector<FileReport>& reports, const DocumentLog* documents,
                         codecs::Durability durability) const {
    Json record{{"version", resume_record_version},
                {"work", work_.hex()},
                {"outputs", Json::array()},
                {"files", Json::array()}};
    for (FileReport report : reports) {
        report.path = std::filesystem::path(report.path).filename();
        for (OutputRecord& output : report.account.value().outputs) {
            const std::string whole = output.path;
            if (!folder_.empty()) output.path = std::filesystem::path(whole).lexically_relative(folder_);
            if (!record["outputs"].empty() && record["outputs"].back()["path"] == output.path) continue;
            record["outputs"].push_back({{"path", output.path}, {"digest", digest_of_file(whole).hex()}});
        }
        record["files"].push_back(to_json(report));
    }
    codecs::make_folders(std::filesystem::path(path_).parent_path(), durability);
    if (documents != nullptr) {
        codecs::OutputFile saved(documents_path());
        documents->save(saved, folder_);
        saved.commit(durability);
        record["documents"] = digest_of_file(documents_path()).hex();
    }
    codecs::write_file(path_, codecs::as_bytes(json_text(record)), durability);
}

}  // namespace platen::engine
