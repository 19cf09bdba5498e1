// Validates one AFP file, and lists its errors.
#include <iostream>

#include "engine/platen.hpp"

int main(int count, char** words) {
    if (count != 2) {
        std::cerr << "usage: check_afp IN.afp\n";
        return 2;
    }
    const platen::Validator validator({});
    const platen::FileReport report = validator.validate(words[1]);
    for (const platen::Finding& finding : report.findings.all()) {
        if (finding.severity != platen::Severity::error) continue;
        std::cout << finding.code << " at byte " << finding.offset << ": " << finding.message << '\n';
    }
    if (report.failed) return 3;
    return report.valid() ? 0 : 1;
}
