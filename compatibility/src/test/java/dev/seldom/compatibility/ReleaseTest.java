package dev.seldom.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Holds this checkout to the last release. With {@code -Drenew}, what passes is recorded. */
class ReleaseTest {
  private static final Path ROOT = Path.of("..");
  private static final Path TYPES = Path.of("released/types.txt");
  private static final Path NAMES = Path.of("released/names.txt");
  private static final boolean RENEW = Boolean.getBoolean("renew");

  @Test
  void releasedTypesKeepTheirPromises() throws IOException, ReflectiveOperationException {
    ClassLoader loader = getClass().getClassLoader();
    Promises released = Promises.read(TYPES);

    assertThat(released.about("dev.seldom.Seldom")).contains("static Seldom create()");
    assertThat(released.brokenBy(PublishedTypes.offered(ROOT, loader))).isEmpty();
    if (RENEW) {
      Promises renewed = PublishedTypes.promised(ROOT, loader);
      renewed.keep(released, "comes with ");
      renewed.write(TYPES);
    }
  }

  @Test
  void releasedNamesAreStillThere() throws IOException {
    Promises released = Promises.read(NAMES);
    Promises offered = PublishedNames.offered();

    assertThat(released.about("seldom run")).contains("--json");
    assertThat(released.brokenBy(offered)).isEmpty();
    if (RENEW) {
      offered.write(NAMES);
    }
  }
}
