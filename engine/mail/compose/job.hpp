// The job file, read and checked.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/base/bytes.hpp"
#include "codecs/xml/xml_reader.hpp"
#include "engine/mail/compose/message_order.hpp"
#include "ioca/color/ink.hpp"

namespace platen::engine {

struct JobLogo {
    std::string id;
    std::string src;  ///< a picture file; if empty, `name` is looked up in the logo library
    std::string name;
    std::optional<ioca::Ink> ink;
    codecs::XmlPlace place;
};

/// An element's text, without its common indentation and the blank lines around it.
struct JobText {
    std::string text;
    codecs::XmlPlace place;
};

struct JobTag {
    std::string name;
    JobText value;
};

/// A single message, or a mailing: a message for each row of `recipients`.
struct JobEntry {
    std::string logo;
    std::string recipients;
    std::string encoding;
    JobText from;
    JobText to;
    JobText text;
    std::vector<JobTag> tags;
    codecs::XmlPlace place;
};

struct Job {
    std::string path;
    std::string library;
    MessageOrder order = MessageOrder::input;
    std::size_t columns = 80;
    std::size_t most_pages = 2;
    std::vector<JobLogo> logos;
    std::vector<JobEntry> entries;
};

/// Throws Error (damaged), with line and column, if the file breaks the schema or contradicts itself.
[[nodiscard]] Job read_job(codecs::ByteView file, const std::string& path);

}  // namespace platen::engine
