/** Targets whose modes are far from Gaussian, or very many, with closed-form answers. */
@NullMarked
package io.aee.bench.shapes;

import org.jspecify.annotations.NullMarked;
