# distutils: language = c++
"""The spinning of ``spin.hpp``, for vectors that Python holds."""

cdef extern from "spin.hpp" namespace "linear":
    const int STOP "linear::Spinner::STOP"

    cdef cppclass Spinner:
        void spin_with(int, int, int (*)(void*, int, int) noexcept, void*) except +


cdef int call(void* context, int state, int letter) noexcept:
    opens, errors = <tuple>context
    try:
        return bool(opens(state, letter))
    except BaseException as error:
        errors.append(error)
        return STOP


def spin(int bases, int g, opens):
    """Call ``opens(state, letter)`` on each edge in turn; it tells whether the edge's vector is a new state."""
    cdef Spinner spinner
    context = opens, []
    spinner.spin_with(bases, g, call, <void*>context)
    for error in context[1]:
        raise error
