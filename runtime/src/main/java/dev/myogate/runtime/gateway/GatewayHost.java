package dev.myogate.runtime.gateway;

import dev.myogate.drivers.store.Disk;
import dev.myogate.runtime.worker.Workers;
import java.io.OutputStream;

/**
 * What a gateway is given by the process that it runs in.
 *
 * @param heartbeat runs several times a second, for as long as neither the pipeline nor the source
 *     is stuck. A sensor that is away does not stop it
 */
public record GatewayHost(
        OutputStream stdout, StdoutReader reader, Workers workers, Disk disk, Runnable heartbeat) {}
