/** Random fields that are functions of standard normals: wavelet series, and Matérn fields of any length. */
@NullMarked
package io.infgmc.prior.pattern;

import org.jspecify.annotations.NullMarked;
