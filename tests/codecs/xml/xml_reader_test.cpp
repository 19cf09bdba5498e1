#include "codecs/xml/xml_reader.hpp"

#include <gmock/gmock.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <thread>

#include "codecs/base/error.hpp"
#include "tests/support/places.hpp"

namespace platen::codecs {
namespace {

using testing::HasSubstr;

constexpr std::string_view list_schema = R"(
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="list"><xs:complexType><xs:sequence>
    <xs:element name="item" minOccurs="0" maxOccurs="unbounded"><xs:complexType><xs:simpleContent>
      <xs:extension base="xs:string"><xs:attribute name="n" type="xs:int" default="7"/></xs:extension>
    </xs:simpleContent></xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema>)";

class Transcript final : public XmlHandler {
public:
    void start(const XmlElement& element) override {
        events += "<" + element.name + "@" + std::to_string(element.place.line) + " " +
                  std::string(element.attribute("n").value_or("-")) + ">";
    }
    void end(const XmlElement& element, std::string_view text) override {
        if (text == "throw") throw std::logic_error("from the handler");
        events += std::string(text) + "</" + element.name + ">";
    }
    std::string events;
};

/// The events of a document, or else its fault.
std::string transcript_of(std::string_view document) {
    MemorySource source(as_bytes(document));
    Transcript transcript;
    try {
        read_xml(source, "list.xml", list_schema, transcript);
    } catch (const Error& error) {
        return error.describe();
    }
    return transcript.events;
}

TEST(XmlReader, GivesEventsWithDefaultsAndLines) {
    EXPECT_EQ(transcript_of("<list>\n<item n=' 1 '>a&#10; b<![CDATA[<]]></item>\n<item/></list>"),
              "<list@1 -><item@2 1>a\n b<</item><item@3 7></item></list>");
}

TEST(XmlReader, GivesUtf8WhateverTheEncoding) {
    EXPECT_THAT(transcript_of("<?xml version='1.0' encoding='ISO-8859-1'?>"
                              "<list><item>\xE9&#x1F600;</item></list>"),
                HasSubstr(">\xC3\xA9\xF0\x9F\x98\x80<"));
}

TEST(XmlReader, FaultsHaveLineAndColumn) {
    EXPECT_THAT(transcript_of("<list>\n  <item n='x'/></list>"), HasSubstr("list.xml: line 2, column 16: "));
    EXPECT_THAT(transcript_of("<list>\n\n<item></list>"), HasSubstr("list.xml: line 3, column "));
    EXPECT_THAT(transcript_of("<list><other/></list>"), HasSubstr("'other'"));
    EXPECT_THAT(transcript_of("<other/>"), HasSubstr("list.xml: line 1, column 9: "));
    EXPECT_THAT(transcript_of("<list xmlns='urn:other'/>"), HasSubstr("list.xml: line 1, column "));
    EXPECT_THAT(transcript_of(""), HasSubstr("list.xml: "));
    EXPECT_THAT(transcript_of("<list><item>\xFF</item></list>"), HasSubstr("list.xml: "));
}

TEST(XmlReader, OpensNothingButTheDocument) {
    const test::Scratch scratch;
    write_file(scratch / "text", as_bytes("outside"));
    write_file(scratch / "other.xsd", as_bytes("<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' "
                                               "targetNamespace='urn:o'><xs:element name='o'/></xs:schema>"));
    const std::string refusal = "a DOCTYPE is not allowed";
    EXPECT_THAT(transcript_of("<!DOCTYPE list [<!ENTITY e SYSTEM '" + scratch / "text" +
                              "'>]><list><item>&e;</item></list>"),
                HasSubstr(refusal));
    EXPECT_THAT(transcript_of("<!DOCTYPE list SYSTEM '" + scratch / "text" + "'><list/>"),
                HasSubstr(refusal));
    EXPECT_THAT(transcript_of("<o xmlns='urn:o' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' "
                              "xsi:schemaLocation='urn:o " +
                              scratch / "other.xsd" + "'/>"),
                HasSubstr("list.xml: line 1"));
}

// Xerces-C can fetch an address. The one here is the test's own, on the loopback interface.
TEST(XmlReader, FetchesNoAddress) {
    const int listener = ::socket(AF_INET, SOCK_STREAM, 0);
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    ASSERT_EQ(::bind(listener, reinterpret_cast<sockaddr*>(&address), size), 0);
    ASSERT_EQ(::getsockname(listener, reinterpret_cast<sockaddr*>(&address), &size), 0);
    ASSERT_EQ(::listen(listener, 8), 0);
    std::atomic<int> visits = 0;
    std::thread server([&] {
        for (int visitor = 0; (visitor = ::accept(listener, nullptr, nullptr)) >= 0; ::close(visitor))
            ++visits;
    });

    const std::string url = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port)) + "/a";
    const std::string instance = " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' ";
    const std::vector<std::string> documents{
        "<!DOCTYPE list SYSTEM '" + url + "'><list/>",
        "<!DOCTYPE list [<!ENTITY % e SYSTEM '" + url + "'>%e;]><list/>",
        "<list" + instance + "xsi:noNamespaceSchemaLocation='" + url + "'/>",
        "<o xmlns='urn:o'" + instance + "xsi:schemaLocation='urn:o " + url + "'/>",
        "<list><include xmlns='http://www.w3.org/2001/XInclude' href='" + url + "'/></list>"};
    for (const std::string& document : documents) {
        transcript_of(document);
        EXPECT_EQ(visits.exchange(0), 0) << document;
    }
    ::shutdown(listener, SHUT_RDWR);
    server.join();
    ::close(listener);
}

TEST(XmlReader, PassesOnWhatAHandlerThrows) {
    EXPECT_THROW(transcript_of("<list><item>throw</item></list>"), std::logic_error);
}

TEST(XmlReader, ReadsOnSeveralThreadsAtOnce) {
    std::vector<std::string> results(4);
    {
        std::vector<std::jthread> threads;
        threads.reserve(results.size());
        for (std::string& result : results) {
            threads.emplace_back([&result] { result = transcript_of("<list/>"); });
        }
    }
    EXPECT_THAT(results, testing::Each("<list@1 -></list>"));
}

}  // namespace
}  // namespace platen::codecs
