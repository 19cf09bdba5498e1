#include "engine/report/failure.hpp"

#include "codecs/base/error.hpp"
#include "engine/report/rules.hpp"

namespace platen::engine {

void record_failure(FileReport& report, const std::exception_ptr& cause, std::uint64_t page) {
    Rule rule = rules::run_failed;
    Finding finding{.action = "stopped", .page = page};
    try {
        std::rethrow_exception(cause);
    } catch (const codecs::Error& error) {
        if (error.kind() == codecs::ErrorKind::usage) throw;
        rule = error.kind() == codecs::ErrorKind::limit        ? rules::run_limit
               : error.kind() == codecs::ErrorKind::unwritable ? rules::run_unwritable
                                                               : rules::run_unreadable;
        const codecs::ErrorPlace& place = error.place();
        finding.message =
            (place.file.empty() || place.file == report.path ? "" : place.file + ": ") + error.what();
        finding.offset = place.offset.value_or(0);
        finding.object = place.object;
    } catch (const std::bad_alloc&) {
        rule = rules::run_limit;
        finding.message = "out of memory";
    } catch (const std::exception& error) {
        finding.message = error.what();
    }
    report.failed = true;
    report.findings.add(rule, std::move(finding));
}

}  // namespace platen::engine
