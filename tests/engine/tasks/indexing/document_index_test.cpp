// Tags from a document index: by offset, and from a file of its own.
#include <gmock/gmock.h>

#include "tests/engine/tasks/indexing/indexed_jobs.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::test::indexed {
namespace {

// A document of three groups that are named alike, each of one page with 6 fields.
struct LikeGroups {
    Bytes page = leaf({});
    Bytes group = afp::group("G", {page});
    Bytes job = afp::document({group, group, group});
    std::int64_t first = std::ssize(afp::split(job).front());

    std::int64_t bytes_before(int group_number) const { return first + group_number * std::ssize(group); }
    static int fields_before(int group_number) { return 1 + group_number * 8; }
};

Bytes index_of(const std::vector<Bytes>& fields) {
    return afp::object(0xA7, "INDEX", fields);
}

TEST(DocumentIndex, AnElementFindsItsGroupByAnyOffset) {
    const LikeGroups like;
    using Pointer = std::function<Bytes(int)>;
    const std::vector<Pointer> pointers{
        [&](int n) { return byte_offset(like.bytes_before(n)); },
        [&](int n) {
            return byte_offset(like.bytes_before(n) - LikeGroups::fields_before(n));
        },  // without X'5A'
        [&](int n) {
            return afp::triplet(0x2D, join({afp::number(like.bytes_before(n), 4), Bytes(4)}));
        },
        [&](int n) {
            return join({byte_offset(0), afp::triplet(0x58, afp::number(LikeGroups::fields_before(n), 4))});
        },
        [&](int n) {
            return join({byte_offset(0), afp::triplet(0x5A, join({{0xAF, 0}, afp::number(n, 4)})),
                         afp::triplet(0x5E, hex("AF00 00000001"))});
        }};
    for (const Pointer& to : pointers) {
        for (const Bytes& name : {Bytes(), fully_qualified(0x0D, "G")}) {
            const Bytes index = index_of({element(join({name, to(2)})), afp::tag("ID", "c"),
                                          element(join({name, to(1)})), afp::tag("ID", "b")});
            const Listed listed = list_documents(join({index, like.job}));
            EXPECT_THAT(listed.documents,
                        testing::ElementsAre("out.pdf 1+1", "out.pdf 2+1 ID=b", "out.pdf 3+1 ID=c"))
                << &to - pointers.data() << " " << name.size();
            EXPECT_THAT(listed.codes, testing::IsEmpty());
        }
    }
}

TEST(DocumentIndex, WithinTheDocumentItCountsTowardsTheOffsets) {
    const Bytes page = leaf({});
    const auto index_to = [](std::int64_t offset) {
        return index_of({element(byte_offset(offset)), afp::tag("ID", "b")});
    };
    const Bytes index = index_to(LikeGroups().first + std::ssize(index_to(0)) + std::ssize(page));
    EXPECT_THAT(list_documents(afp::document({index, page, page}), {.split_by = "ID"}).documents,
                testing::ElementsAre("untagged.pdf 1+1", "b.pdf 1+1 ID=b"));
}

TEST(DocumentIndex, TagsThatPointNowhereGoToNobody) {
    const LikeGroups like;
    const Bytes name = fully_qualified(0x0D, "G");
    for (const Bytes& entries :
         {join({element(byte_offset(like.bytes_before(1) + 3)), afp::tag("ID", "b")}),
          join({element(join({fully_qualified(0x0D, "H"), byte_offset(like.bytes_before(1))})),
                afp::tag("ID", "b")}),
          join({element(join({name, byte_offset(like.bytes_before(0) + 3)})), afp::tag("ID", "a"),
                element(join({name, byte_offset(like.bytes_before(1) + 3)})), afp::tag("ID", "b")})}) {
        const Listed listed = list_documents(join({index_of({entries}), like.job}));
        EXPECT_THAT(listed.documents, testing::ElementsAre("out.pdf 1+1", "out.pdf 2+1", "out.pdf 3+1"));
        EXPECT_THAT(listed.codes, testing::ElementsAre("TAG-UNCLAIMED"));
    }
}

// As ACIF writes them: a long name for each group, and tags that repeat it.
struct AcifFiles {
    static Bytes group(const std::string& serial, const std::string& long_name) {
        return join({afp::field(0xD3A8AD, join({afp::name(serial), fully_qualified(0x01, long_name)})),
                     leaf({afp::include_overlay("FORM", 0, 0)}), afp::field(0xD3A9AD, afp::name(serial))});
    }
    static Bytes entry(const std::string& long_name, std::int64_t offset, const std::string& value) {
        const Bytes target = fully_qualified(0x0D, long_name);
        return join(
            {element(join({target, byte_offset(offset)})),
             afp::field(0xD3A090, join({fully_qualified(0x0B, "ID"),
                                        afp::triplet(0x36, join({{0, 0}, afp::ebcdic(value)})), target}))});
    }

    Bytes first = group("00000001", "0042    00000001");
    Bytes document = afp::document({first, group("00000002", "0043    00000002")});
    Bytes resources = afp::resources({afp::overlay("FORM", {afp::box(0, 0, 9, 9)})});
    Bytes index = index_of({entry("0042    00000001", LikeGroups().first, "0042"),
                            entry("0043    00000002", LikeGroups().first + std::ssize(first), "0043")});
};

TEST(DocumentIndex, AcifsFilesMayBeJoinedOrApart) {
    const AcifFiles acif;
    const Scratch scratch;
    codecs::write_file(scratch / "job.ind", acif.index);
    const engine::ConvertOptions apart{.indexing = {.document_index = scratch / "job.ind"}};
    const Bytes joined = join({acif.index, acif.resources, acif.document});
    for (const Listed& listed :
         {list_documents(joined), list_documents(join({acif.resources, acif.index, acif.document})),
          list_documents(join({acif.resources, acif.document}), apart), list_documents(joined, apart)}) {
        EXPECT_THAT(listed.documents, testing::ElementsAre("out.pdf 1+1 ID=0042", "out.pdf 2+1 ID=0043"));
        EXPECT_TRUE(listed.report.valid());
        EXPECT_THAT(listed.codes, testing::Each(testing::StartsWith("MODCA-")));
    }
}

TEST(DocumentIndex, FaultsOfItsOwnFileNameThatFile) {
    const AcifFiles acif;
    const Scratch scratch;
    const engine::ConvertOptions options{.indexing = {.document_index = scratch / "job.ind"}};
    const Bytes other_job = afp::document({leaf({})});
    EXPECT_TRUE(list_documents(other_job, options).report.failed);
    codecs::write_file(scratch / "job.ind", acif.resources);
    EXPECT_THAT(list_documents(other_job, options).report.findings.all().at(0).message,
                testing::EndsWith("job.ind: the file holds no document index"));

    codecs::write_file(scratch / "job.ind", codecs::ByteView(acif.index).first(acif.index.size() - 17));
    const Listed listed = list_documents(other_job, options);
    EXPECT_THAT(listed.codes, testing::ElementsAre("MODCA-CUT", "TAG-UNCLAIMED"));
    EXPECT_THAT(listed.report.findings.all(),
                testing::Each(testing::Field(&engine::Finding::source, scratch / "job.ind")));
}

}  // namespace
}  // namespace platen::test::indexed
