// A scalar in one machine word: a small integer, or else an object of Python's. The word of zero is 0.
#pragma once

#include <Python.h>

#include <cassert>
#include <cstdint>
#include <utility>

#include "../../support/ticker.hpp"

namespace linear {

using Block = uint64_t;

class Number {
  public:
    Number(int64_t small = 0) : bits(Block(small) << 1) { assert(fits(small)); }
    Number(const Number& other) : bits(other.bits) { retain(bits); }
    Number(Number&& other) noexcept : bits(std::exchange(other.bits, 0)) {}
    Number& operator=(Number other) noexcept {
        std::swap(bits, other.bits);
        return *this;
    }
    [[gnu::always_inline]] ~Number() { drop(bits); }

    // Take over the result of a call to Python. If that failed, its exception is set.
    static Number owning(PyObject* result) {
        if (!result) throw Ticker::Interrupted();
        return adopted(reinterpret_cast<uintptr_t>(result) + 1);
    }
    static Number of(PyObject* value) {
        int overflow = 1;
        const int64_t small = PyLong_CheckExact(value) ? PyLong_AsLongLongAndOverflow(value, &overflow) : 0;
        return !overflow && fits(small) ? Number(small) : owning(Py_NewRef(value));
    }
    static bool fits(int64_t x) { return x > -(int64_t(1) << 62) && x < int64_t(1) << 62; }

    // A row of a matrix holds the bare words.
    static Number adopted(Block word) {
        Number number;
        number.bits = word;
        return number;
    }
    static Number shared(Block word) {
        retain(word);
        return adopted(word);
    }
    Block released() { return std::exchange(bits, 0); }
    static void retain(Block word) {
        if (word & 1) Py_INCREF(reinterpret_cast<PyObject*>(word - 1));
    }
    static void drop(Block word) {
        if (word & 1) Py_DECREF(reinterpret_cast<PyObject*>(word - 1));
    }

    explicit operator bool() const { return bits; }
    bool is_small() const { return !(bits & 1); }
    bool is(int64_t x) const { return bits == Block(x) << 1; }
    bool is_same(const Number& other) const { return bits == other.bits; }
    int64_t small() const { return int64_t(bits) >> 1; }
    PyObject* object() const { return reinterpret_cast<PyObject*>(bits - 1); }
    PyObject* new_reference() const { return is_small() ? PyLong_FromLongLong(small()) : Py_NewRef(object()); }
    Number boxed() const { return owning(new_reference()); }

    // Call a method of this object.
    template <class... Numbers>
    Number call(const char* method, const Numbers&... arguments) const {
        const Number function = owning(PyObject_GetAttrString(object(), method));
        return function(arguments...);
    }
    template <class... Numbers>
    Number operator()(const Numbers&... arguments) const {
        return of(owning(PyObject_CallFunctionObjArgs(object(), arguments.boxed().object()..., nullptr)).object());
    }

  private:
    Block bits;  // odd for an object
};

}  // namespace linear
