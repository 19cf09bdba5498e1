// Private to this folder: catching libjpeg's fatal errors.
#pragma once

#include <array>
#include <csetjmp>
#include <cstdio>
#include <string>

// After <cstdio>, which it needs.
#include <jpeglib.h>

namespace platen::codecs {

class JpegErrors : public jpeg_error_mgr {
public:
    JpegErrors() : jpeg_error_mgr{} {
        jpeg_std_error(this);
        error_exit = [](j_common_ptr coder) { static_cast<JpegErrors*>(coder->err)->abandon(); };
        emit_message = [](j_common_ptr, int) {};
    }

    /// Whether `calls` ran to their end. They are left by longjmp, so nothing in them may need destroying.
    template <typename Calls>
    [[nodiscard]] bool attempt(const Calls& calls) {
        if (setjmp(escape_) != 0) return false;
        calls();
        return true;
    }

    [[noreturn]] void abandon() { std::longjmp(escape_, 1); }

    /// The last error or warning.
    [[nodiscard]] std::string message() {
        jpeg_common_struct coder{};
        coder.err = this;
        std::array<char, JMSG_LENGTH_MAX> text{};
        format_message(&coder, text.data());
        return text.data();
    }

private:
    std::jmp_buf escape_{};
};

}  // namespace platen::codecs
