"""The MeatAxe: submodules, homomorphisms, extensions and summands of a module."""
