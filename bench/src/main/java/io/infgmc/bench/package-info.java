/** Benchmarks that need only public classes. */
@NullMarked
package io.infgmc.bench;

import org.jspecify.annotations.NullMarked;
