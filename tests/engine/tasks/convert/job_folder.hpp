// A scratch folder in which tests run the command as a user would.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "codecs/base/files.hpp"
#include "tests/engine/datastream/job/printing.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"
#include "tests/support/process.hpp"

namespace platen::test {

class JobFolder : public testing::Test {
protected:
    /// Runs a line of bash in the folder, where `platen` is this build's.
    Outcome sh(const std::string& line) const {
        return shell("cd " + scratch.folder() + " && PATH=" + build_path("") + ":$PATH && " + line);
    }
    /// What the line prints; it must succeed.
    std::string output_of(const std::string& line) const {
        const Outcome outcome = sh(line);
        EXPECT_EQ(outcome.exit, 0) << line << "\n" << outcome.err;
        return outcome.out;
    }
    void put(const std::string& name, const codecs::Bytes& bytes) const {
        codecs::write_file(scratch / name, bytes);
    }
    std::vector<codecs::Bitmap> pages_in(const std::string& name) const {
        return split_pbm(codecs::read_file(scratch / name));
    }

    /// Pages 1 to `count`, two to a page group, whose tag ID counts from 1.
    static codecs::Bytes grouped_job(int count) {
        std::vector<codecs::Bytes> groups;
        for (int page = 1; page < count; page += 2) {
            groups.push_back(afp::group("G", {afp::tag("ID", std::to_string(page / 2 + 1)),
                                              numbered_page(page), numbered_page(page + 1)}));
        }
        return afp::document(groups);
    }
    static std::vector<codecs::Bitmap> pictures(int first, int last) {
        std::vector<codecs::Bitmap> pages;
        for (int page = first; page <= last; ++page) pages.push_back(numbered_picture(page));
        return pages;
    }

    Scratch scratch;
};

}  // namespace platen::test
