/** The converter bench of Choi, Jørgensen and Blaabjerg (IEEE Trans. Power Electronics 31(12), 2016): Tj and wear from the on-state voltage under load. */
@NullMarked
package io.wearout.reliability.converter;

import org.jspecify.annotations.NullMarked;
