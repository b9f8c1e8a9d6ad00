package org.cutbook.kernel.cli;

import java.nio.file.Path;
import org.cutbook.kernel.jupyter.BundledKernel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "kernel",
    hidden = true,
    description = "Serves one Jupyter client. Jupyter runs this.")
final class KernelCommand implements Runnable {
  @Parameters(paramLabel = "CONNECTION_FILE")
  String file = "";

  @Override
  public void run() {
    BundledKernel.serve(Path.of(file));
  }
}
