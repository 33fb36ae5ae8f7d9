package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @Test
  void aHugeFileIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("huge.yaml"), new byte[(16 << 20) + 1]);
    assertThatThrownBy(() -> Models.SELDOM.read(file)).hasMessageContaining("limit of 16 MB");
  }

  @Test
  void deepNestingIsRefused() {
    assertThat(Models.fault("name: " + "[".repeat(100_000)))
        .hasMessageContaining("limit of 50 levels");
  }

  @Test
  void aliasesCountAsWhatTheyStandFor() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      yaml.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
    }
    assertThat(Models.fault(yaml.toString())).hasMessageContaining("with its aliases written out");
    assertThat(Models.fault("a: &loop [*loop]")).hasMessageContaining("no complete anchor");
  }

  /** Bytes allocated measure the work, and unlike time they do not depend on the machine's load. */
  @Test
  void workGrowsLinearlyToTenThousandStations() {
    long few = bytesToRead(1_000);
    long many = bytesToRead(10_000);
    assertThat(many).isLessThan(12 * few);
  }

  private static long bytesToRead(int count) {
    StringBuilder yaml =
        new StringBuilder(
            "stations:\n  desk 0: {arrivals: {rate: 1}, service: &time {rate: 2}, route: desk 1}\n");
    StringJoiner sum = new StringJoiner(" + ");
    for (int i = 1; i < count; i++) {
      String route = i + 1 < count ? "{desk " + (i + 1) + ": 0.9}" : "{}";
      yaml.append("  desk " + i + ": {service: *time, route: " + route + "}\n");
      sum.add("desk " + i);
    }
    String text = yaml + "questions:\n  all: {average: " + sum + "}\n";
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(Models.read(text).model().clocks()).hasSize(count + 1);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
