#include <locale.h>

#include "app/fit-application.h"
#include "base/fit-i18n.h"
#include "session/fit-settings.h"
#include "session/fit-trace.h"

#define EXIT_REFUSED 2

int
main (int argc, char **argv)
{
  g_autoptr (FitApplication) application = NULL;
  g_autoptr (GError) error = NULL;

  setlocale (LC_ALL, "");
  fit_trace_start ();
  /* Where the text's own language does not say, Pango would give kanji their Chinese shapes. */
  g_setenv ("PANGO_LANGUAGE", "ja", FALSE);
  /* Or IBus 1.5.27 waits for each key in a main loop of its own, and jumbles a scanner's. */
  g_setenv ("IBUS_ENABLE_SYNC_MODE", "1", FALSE);
  g_set_application_name ("Fitout");
  fit_language_set_current (fit_language_of_desktop ());
  if (!fit_settings_load (&error))
    {
      g_printerr ("%s\n", error->message);
      return EXIT_REFUSED;
    }
  application = fit_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
