// Converts one AFP file to PDF, and prints what was wrong with it.
#include <iostream>

#include "engine/platen.hpp"

int main(int count, char** words) {
    if (count != 3) {
        std::cerr << "usage: afp_to_pdf IN.afp OUT.pdf\n";
        return 2;
    }
    try {
        const platen::Converter converter({.format = platen::OutputFormat::pdf});
        const platen::FileReport report = converter.convert(words[1], words[2]);
        std::cerr << platen::findings_text(report);
        std::cout << platen::summary_text(report) << '\n';
        if (report.failed) return 3;
        return report.valid() ? 0 : 1;
    } catch (const platen::Error& error) {
        std::cerr << error.describe() << '\n';
        return 3;
    }
}
