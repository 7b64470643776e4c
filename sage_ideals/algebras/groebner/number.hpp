// A scalar of an exact ring: an integer in one machine word while it fits, and else an object of Python's.
#pragma once

#include <Python.h>

#include <cstdint>
#include <utility>

#include "../../support/ticker.hpp"

namespace groebner {

class Number {
  public:
    Number(int64_t small = 0) : bits(small * 2 + 1) {}
    Number(const Number& other) : bits(other.bits) {
        if (!is_small()) Py_INCREF(object());
    }
    Number(Number&& other) noexcept : bits(std::exchange(other.bits, 1)) {}
    Number& operator=(Number other) noexcept {
        std::swap(bits, other.bits);
        return *this;
    }
    ~Number() {
        if (!is_small()) Py_DECREF(object());
    }

    // Take over the result of a call to Python. If that failed, its exception is set.
    static Number owning(PyObject* result) {
        if (!result) throw Ticker::Interrupted();
        Number number;
        number.bits = reinterpret_cast<intptr_t>(result);
        return number;
    }
    static Number of(PyObject* value) {
        int overflow = 1;
        int64_t small = PyLong_CheckExact(value) ? PyLong_AsLongLongAndOverflow(value, &overflow) : 0;
        return !overflow && fits(small) ? Number(small) : owning(Py_NewRef(value));
    }
    static bool fits(int64_t x) { return x > -(int64_t(1) << 62) && x < int64_t(1) << 62; }

    bool is_small() const { return bits & 1; }
    bool is(int64_t x) const { return bits == x * 2 + 1; }
    bool is_same(const Number& other) const { return bits == other.bits; }
    int64_t small() const { return bits >> 1; }
    PyObject* object() const { return reinterpret_cast<PyObject*>(bits); }
    PyObject* new_reference() const { return is_small() ? PyLong_FromLongLong(small()) : Py_NewRef(object()); }
    Number boxed() const { return owning(new_reference()); }

  private:
    int64_t bits;  // odd for a small integer
};

}  // namespace groebner
