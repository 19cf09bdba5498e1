#include "engine/mail/compose/recipients.hpp"

#include "codecs/base/error.hpp"
#include "codecs/base/packed_number.hpp"
#include "engine/mail/compose/rules.hpp"

namespace platen::engine {
namespace {

using codecs::pack_number;
using codecs::unpack_number;

void pack_recipient(const Recipient& recipient, codecs::Bytes& out) {
    const CsvPlace& place = recipient.row.place;
    out.clear();
    pack_number(out, recipient.mailing);
    for (const std::uint64_t number : {place.row, place.line, place.offset}) pack_number(out, number);
    pack_number(out, recipient.row.values.size());
    for (const std::string& value : recipient.row.values) {
        pack_number(out, value.size());
        codecs::append(out, codecs::as_bytes(value));
    }
}

void unpack_recipient(codecs::ByteView bytes, Recipient& recipient) {
    recipient.mailing = unpack_number(bytes);
    recipient.row.place = {unpack_number(bytes), unpack_number(bytes), unpack_number(bytes)};
    recipient.row.values.resize(unpack_number(bytes));
    for (std::string& value : recipient.row.values) {
        const std::size_t size = unpack_number(bytes);
        value = codecs::as_text(codecs::slice(bytes, 0, size));
        bytes = bytes.subspan(size);
    }
}

}  // namespace

bool Recipients::next(Recipient& recipient) {
    if (order_ == MessageOrder::input) return next_in_input(recipient);
    if (!sorter_) sort_all();
    const auto record = sorter_->next();
    if (record) unpack_recipient(*record, recipient);
    return record.has_value();
}

// Rows are sorted rather than letters, being far smaller.
void Recipients::sort_all() {
    sorter_.emplace();
    Draft draft;
    codecs::Bytes record;
    for (Recipient recipient; next_in_input(recipient);) {
        pack_recipient(recipient, record);
        sorter_->add(mailings_[recipient.mailing].maker.zip_key(recipient.row.values, draft), record);
    }
}

bool Recipients::next_in_input(Recipient& recipient) {
    for (; current_ < mailings_.size(); ++current_) {
        const Mailing& mailing = mailings_[current_];
        recipient.mailing = current_;
        if (mailing.list.empty()) {
            recipient.row = {};
            ++current_;
            return true;
        }
        try {
            if (next_row(mailing, recipient.row)) return true;
        } catch (const codecs::Error& error) {
            throw codecs::Error(error.kind(), error.what(),
                                {.file = mailing.list, .offset = error.place().offset});
        }
    }
    return false;
}

bool Recipients::next_row(const Mailing& mailing, CsvRow& row) {
    if (!reader_) {
        list_is_empty_ = true;
        reader_.emplace(file_.emplace(mailing.list), mailing.maker.columns(), mailing.encoding,
                        [this, &mailing](const Rule& rule, const CsvPlace& place, Finding finding) {
                            list_is_empty_ = false;
                            on_fault_(rule, mailing, &place, std::move(finding));
                        });
    }
    if (reader_->next(row)) {
        list_is_empty_ = false;
        return true;
    }
    if (list_is_empty_)
        on_fault_(rules::compose_no_rows, mailing, nullptr, {.message = mailing.list + " has no rows"});
    reader_.reset();
    file_.reset();
    return false;
}

}  // namespace platen::engine
