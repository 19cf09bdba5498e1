#include "tests/engine/datastream/job/printing.hpp"

#include <sstream>

#include "engine/tasks/convert/converter.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/places.hpp"

namespace platen::test {

std::vector<std::string> Printed::codes(engine::Severity least) const {
    std::vector<std::string> list;
    for (const engine::Finding& finding : report.findings.all()) {
        if (finding.severity >= least) list.push_back(finding.code);
    }
    return list;
}

Printed print(const codecs::Bytes& job, engine::ConvertOptions options) {
    const Scratch scratch;
    options.format = engine::OutputFormat::pnm;
    options.pels_per_inch = options.pels_per_inch.value_or(240);
    options.jobs = std::max(options.jobs, 1);
    codecs::MemorySource source(job);
    Printed printed{{}, engine::Converter(options).convert(source, "job.afp", scratch / "out.pbm")};
    if (exists(scratch / "out.pbm")) printed.pages = split_pbm(codecs::read_file(scratch / "out.pbm"));
    return printed;
}

std::vector<codecs::Bitmap> split_pbm(const codecs::Bytes& file) {
    std::vector<codecs::Bitmap> pages;
    for (codecs::ByteView rest = file; !rest.empty();) {
        std::istringstream header(std::string(codecs::as_text(rest).substr(0, 32)));
        std::string magic;
        int width = 0;
        int height = 0;
        header >> magic >> width >> height;
        rest = rest.subspan(static_cast<std::size_t>(header.tellg()) + 1);
        const std::size_t row = (width + 7) / 8;
        pages.push_back(codecs::Bitmap::from_packed(width, height, rest, row));
        rest = codecs::tail(rest, row * height);
    }
    return pages;
}

codecs::Bitmap boxes(const std::vector<std::array<int, 4>>& list, int width, int height) {
    codecs::Bitmap page(width, height);
    for (const auto& [x, y, across, down] : list) page.fill(x, y, x + across, y + down);
    return page;
}

codecs::Bytes numbered_page(int number) {
    return afp::page({afp::box(10 * number, 20, 8, 30)});
}

codecs::Bitmap numbered_picture(int number) {
    return boxes({{10 * number, 20, 8, 30}});
}

}  // namespace platen::test
