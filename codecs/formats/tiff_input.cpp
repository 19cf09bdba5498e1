#include "codecs/formats/tiff_input.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>
#include <new>

namespace platen::codecs {

TiffInput::TiffInput(ByteView bytes) : bytes_(bytes) {
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    if (!options) throw std::bad_alloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), on_warning, this);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), tmsize_t{1} << 30);
    const auto write = [](thandle_t, void*, tmsize_t) { return tmsize_t{-1}; };
    const auto close = [](thandle_t) { return 0; };
    const auto size = [](thandle_t self) { return toff_t{static_cast<TiffInput*>(self)->bytes_.size()}; };
    tiff_ = TIFFClientOpenExt("TIFF", "rhm", this, read, write, seek, close, size, nullptr, nullptr,
                              options.get());
}

TiffInput::~TiffInput() {
    if (tiff_ != nullptr) TIFFClose(tiff_);
}

int TiffInput::on_error(TIFF* /*tiff*/, void* self, const char* /*module*/, const char* format,
                        va_list arguments) {
    std::string& complaint = static_cast<TiffInput*>(self)->complaint_;
    if (complaint.empty()) {
        std::array<char, 256> text{};
        std::vsnprintf(text.data(), text.size(), format, arguments);
        complaint = text.data();
    }
    return 1;  // handled: libtiff prints nothing
}

int TiffInput::on_warning(TIFF* tiff, void* self, const char* module, const char* format, va_list arguments) {
    // These decoders only warn of broken data. Other warnings are about tags, and do not touch the pels.
    const std::string_view source = module != nullptr ? module : "";
    const bool is_damage = source.starts_with("Fax") || source == "JPEGLib" || source == "PackBitsDecode";
    return is_damage ? on_error(tiff, self, module, format, arguments) : 1;
}

tmsize_t TiffInput::read(thandle_t self, void* to, tmsize_t count) {
    auto& input = *static_cast<TiffInput*>(self);
    const ByteView rest = tail(input.bytes_, input.position_);
    const std::size_t given = std::min(rest.size(), static_cast<std::size_t>(count));
    std::copy_n(rest.begin(), given, static_cast<std::uint8_t*>(to));
    input.position_ += given;
    return static_cast<tmsize_t>(given);
}

toff_t TiffInput::seek(thandle_t self, toff_t offset, int whence) {
    auto& input = *static_cast<TiffInput*>(self);
    const std::uint64_t base = whence == SEEK_CUR   ? input.position_
                               : whence == SEEK_END ? input.bytes_.size()
                                                    : 0;
    return input.position_ = base + offset;
}

}  // namespace platen::codecs
