#include "step/fit-charset-detector.h"

#include <uchardet.h>

char *
fit_detect_charset (const GString *text)
{
  uchardet_t detector = uchardet_new ();
  char *name;

  uchardet_handle_data (detector, text->str, text->len);
  uchardet_data_end (detector);
  name = g_strdup (uchardet_get_charset (detector));
  uchardet_delete (detector);
  return name;
}
