// Applies the ACIF parameters that a workspace names to one job.
#pragma once

#include <memory>

#include "engine/linedata/acif/parameters.hpp"
#include "engine/linedata/acif/trigger_indexer.hpp"
#include "engine/linedata/records/read_ahead.hpp"
#include "engine/pages/page/workspace.hpp"

namespace platen::engine::linedata {

class AcifJob {
public:
    /// Reads the parameters, and throws as that does. Both must outlive it.
    AcifJob(const Workspace& workspace, Findings& findings);

    /// Fills what `options` leave unset, and then does as detect_records.
    [[nodiscard]] std::optional<RecordForm> detect(ReadAhead& input, LineOptions& options);
    /// What FORMDEF asks for, once detect() has run; null for the job's own choice.
    [[nodiscard]] const std::shared_ptr<const Resource>& form_definition() const { return form_definition_; }
    /// Null if the parameters have no index.
    [[nodiscard]] std::unique_ptr<TriggerIndexer> index(Records& records, const RecordForm& form) const;
    /// Tells it that the job has turned out to be composed pages.
    void note_composed_job() const;

    /// The files that the parameters name and that the workspace does not know of.
    [[nodiscard]] std::vector<std::string> files() const;

private:
    void fill(LineOptions& options) const;
    void fill_by_data(ReadAhead& input, LineOptions& options) const;
    void find_definitions(ReadAhead& input, const std::optional<RecordForm>& form, LineOptions& options);
    void find_form_definition(const ResourceList& in_job);
    [[nodiscard]] std::string located(const std::string& name, std::string_view prefix) const;
    [[nodiscard]] Transcoder encoding_of_values(const RecordForm& form) const;

    const Workspace& workspace_;
    Findings& findings_;
    AcifParameters parameters_;
    std::shared_ptr<const Resource> form_definition_;
};

}  // namespace platen::engine::linedata
