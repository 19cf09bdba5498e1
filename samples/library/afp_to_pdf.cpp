// Converts one AFP file to PDF with the Platen library, and prints what was wrong with it.
#include <iostream>

#include "codecs/base/error.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/convert/converter.hpp"

int main(int count, char** words) {
    using namespace platen;
    if (count != 3) {
        std::cerr << "usage: afp_to_pdf IN.afp OUT.pdf\n";
        return 2;
    }
    try {
        const engine::Converter converter({.format = engine::OutputFormat::pdf});
        const engine::FileReport report = converter.convert(words[1], words[2]);
        std::cerr << engine::findings_text(report);
        std::cout << engine::summary_text(report) << '\n';
        return report.valid() ? 0 : 1;
    } catch (const codecs::Error& error) {
        std::cerr << error.describe() << '\n';
        return 3;
    }
}
