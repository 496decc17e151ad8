// The three functions of the C library that the compiler calls. Newlib's are made for speed, and
// take 690 bytes.
#include <cstddef>

// Without `volatile`, the compiler would turn each loop back into a call of the function itself.
extern "C" {

void* memcpy(void* target, const void* source, std::size_t size) {
    while (size-- > 0) static_cast<volatile char*>(target)[size] = static_cast<const char*>(source)[size];
    return target;
}

void* memset(void* target, int byte, std::size_t size) {
    while (size-- > 0) static_cast<volatile char*>(target)[size] = static_cast<char>(byte);
    return target;
}

std::size_t strlen(const char* text) {
    std::size_t size = 0;
    while (static_cast<const volatile char*>(text)[size] != '\0') ++size;
    return size;
}
}
