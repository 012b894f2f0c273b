/** Hessians on executors, and their reduction to one likelihood-informed subspace. */
@NullMarked
package io.infgmc.driver.subspace;

import org.jspecify.annotations.NullMarked;
