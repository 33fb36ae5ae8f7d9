package dev.seldom.internal.host;

import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import dev.seldom.model.InputException;
import dev.seldom.run.PluginException;
import dev.seldom.run.Settings;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.DistributionFamily;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.MeterServer;
import dev.seldom.spi.Meters;
import dev.seldom.spi.ModelReader;
import dev.seldom.spi.ObserverSource;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.spi.ResultWriter;
import dev.seldom.spi.RunListener;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The installed extensions and the services that they share. */
public final class Host implements Extensions {
  private static final List<Class<? extends Extension>> HOOKS =
      List.of(
          Estimator.class,
          MeasureSource.class,
          ImportanceSource.class,
          ObserverSource.class,
          ModelReader.class,
          DistributionFamily.class,
          BatchRunner.class,
          RunListener.class,
          MeterServer.class,
          ResultWriter.class);

  private final Injector injector;
  private final Kernel kernel;
  private final Meters meters;
  private final HostRecipe recipe;
  private final List<Installed> installed = new ArrayList<>();

  @Inject
  Host(Injector injector, Kernel kernel, Meters meters, HostRecipe recipe) {
    this.injector = injector;
    this.kernel = kernel;
    this.meters = meters;
    this.recipe = recipe;
  }

  public Kernel kernel() {
    return kernel;
  }

  public Meters meters() {
    return meters;
  }

  public HostRecipe recipe() {
    return recipe;
  }

  @Override
  public <T extends Extension> List<T> all(Class<T> hook) {
    return installed.stream()
        .map(Installed::extension)
        .filter(hook::isInstance)
        .map(hook::cast)
        .toList();
  }

  /**
   * The extension with this name.
   *
   * @param kind what a user calls one, such as "method"
   */
  public <T extends Extension> T named(Class<T> hook, String kind, String name) {
    List<T> candidates = all(hook);
    List<String> names = candidates.stream().map(Extension::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "there is no " + kind + " '" + name + "'",
          "Choose from " + String.join(", ", names) + ", or install the plugin that has it");
    }
    return candidates.get(names.indexOf(name));
  }

  /** Calls an extension's code. What it throws by mistake becomes a {@link PluginException}. */
  public <T> T call(Extension extension, Supplier<T> code) {
    try {
      return Objects.requireNonNull(code.get(), "It returned null");
    } catch (InputException fault) {
      throw ModelClassLoader.blame(fault).orElse(fault);
    } catch (CancellationException | PluginException meant) {
      throw meant;
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError fault) {
      Optional<InputException> ofModel = ModelClassLoader.blame(fault);
      if (ofModel.isPresent()) {
        throw ofModel.get();
      }
      throw new PluginException(describe(extension) + " failed: " + fault, fault);
    }
  }

  /** As {@link #call}, for code without a result. */
  public void run(Extension extension, Runnable code) {
    call(
        extension,
        () -> {
          code.run();
          return extension;
        });
  }

  private String describe(Extension extension) {
    return installed.stream()
        .filter(entry -> entry.extension().equals(extension))
        .map(entry -> "'" + entry.name() + "' of " + PluginLoader.describe(entry.plugin()))
        .findFirst()
        .orElse(extension.getClass().getName());
  }

  void install(Plugin plugin) {
    try {
      requireKnownApi(plugin);
      plugin.install(
          new Registry() {
            @Override
            public void add(Class<? extends Extension> type) {
              add(build(type));
            }

            @Override
            public void add(Extension extension) {
              admit(new Installed(extension.name(), extension, plugin));
            }
          });
    } catch (InputException refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError fault) {
      throw new InputException(
          PluginLoader.describe(plugin) + " cannot be installed: " + fault,
          "Remove it, or get a version that works with this Seldom");
    }
  }

  private <T extends Extension> T build(Class<T> type) {
    try {
      return injectorFor(type).getInstance(type);
    } catch (ProvisionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalStateException(type.getName() + " threw " + cause, cause);
    }
  }

  /** Guice uses a private constructor only when it is told to. */
  private <T> Injector injectorFor(Class<T> type) {
    Constructor<?>[] constructors = type.getDeclaredConstructors();
    if (constructors.length != 1 || !Modifier.isPrivate(constructors[0].getModifiers())) {
      return injector;
    }
    @SuppressWarnings("unchecked") // It is a constructor of this type.
    Constructor<T> only = (Constructor<T>) constructors[0];
    return injector.createChildInjector(binder -> binder.bind(type).toConstructor(only));
  }

  private static void requireKnownApi(Plugin plugin) {
    if (plugin.requiredApiVersion() > Plugin.API_VERSION) {
      throw new InputException(
          PluginLoader.describe(plugin)
              + " needs version "
              + plugin.requiredApiVersion()
              + " of the plugin API, and this Seldom has version "
              + Plugin.API_VERSION,
          "Update Seldom, or use an older version of the plugin");
    }
  }

  private void admit(Installed newcomer) {
    boolean reserved =
        newcomer.extension() instanceof Estimator && newcomer.name().equals(Settings.AUTO);
    if (reserved || newcomer.name().isBlank()) {
      throw new InputException(
          PluginLoader.describe(newcomer.plugin()) + " uses the name '" + newcomer.name() + "'",
          "Give the extension a name of its own");
    }
    for (Installed other : installed) {
      if (other.clashesWith(newcomer)) {
        throw new InputException(
            "both "
                + PluginLoader.describe(other.plugin())
                + " and "
                + PluginLoader.describe(newcomer.plugin())
                + " install '"
                + newcomer.name()
                + "'",
            "Remove one of them, or rename its extension");
      }
    }
    installed.add(newcomer);
    installed.sort(Comparator.comparing(Installed::name));
  }

  private record Installed(String name, Extension extension, Plugin plugin) {
    boolean clashesWith(Installed other) {
      return name.equals(other.name)
          && HOOKS.stream()
              .anyMatch(hook -> hook.isInstance(extension) && hook.isInstance(other.extension));
    }
  }
}
