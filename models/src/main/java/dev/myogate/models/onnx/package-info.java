/**
 * Internal. ONNX in plain Java: ONNX Runtime's jar is 54 MB and protobuf-java's 1.9 MB, where the
 * whole gateway is meant to stay under 10.
 */
@NullMarked
package dev.myogate.models.onnx;

import org.jspecify.annotations.NullMarked;
