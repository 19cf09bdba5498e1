// Platen's public API: converting, validating and composing. docs/library.md has an example of each.
//
// Threads may share a Converter or a Validator, and call convert() or validate() on it at once, whatever its
// number of jobs. Each call needs its own Source and its own output. Calls of compose() may run at once too.
// Every other object belongs to one thread at a time, though any number may read one that none changes.
#pragma once

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/mail/compose/compose.hpp"
#include "engine/report/report.hpp"
#include "engine/report/version.hpp"
#include "engine/tasks/convert/converter.hpp"
#include "engine/tasks/validate/validator.hpp"
#include "printers/profile/profile.hpp"

namespace platen {

// Converting
using codecs::Durability;
using engine::AreaTag;
using engine::BlankBacks;
using engine::Converter;
using engine::ConvertOptions;
using engine::Copies;
using engine::IndexOptions;
using engine::OutputFormat;
using engine::Paper;
using printers::Compensation;
using printers::load_profile;

// Validating
using engine::ValidateOptions;
using engine::Validator;

// Composing
using engine::compose;
using engine::ComposeOptions;
using engine::Composer;

// What came of it
using codecs::Error;
using codecs::ErrorKind;
using engine::FileReport;
using engine::Finding;
using engine::findings_text;
using engine::format_report;
using engine::ReportFormat;
using engine::Severity;
using engine::summary_text;

// Bytes in and out
using codecs::InputFile;
using codecs::MemorySink;
using codecs::MemorySource;
using codecs::OutputFile;
using codecs::Sink;
using codecs::Source;

using engine::version;

}  // namespace platen
