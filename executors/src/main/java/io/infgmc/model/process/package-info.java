/** Forward models that run as processes beside each executor thread: a Python class, or a program that works on files. */
@NullMarked
package io.infgmc.model.process;

import org.jspecify.annotations.NullMarked;
