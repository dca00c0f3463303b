#include "check/fit-handover.h"

#include "base/fit-facts.h"
#include "check/rules/fit-finding.h"
#include "model/form/fit-fact.h"

typedef struct
{
  const char *fact;
  const char *alternative; /* will do as well; may be NULL */
  gboolean is_of_product;
} Need;

static const Need needs[] = {
  { FIT_FACT_MANUFACTURER, NULL, TRUE },
  { FIT_FACT_MODEL_LABEL, FIT_FACT_MODEL_REFERENCE, TRUE },
  { FIT_FACT_WARRANTY_PERIOD, FIT_FACT_WARRANTY_END_DATE, TRUE },
  { FIT_FACT_SERIAL_NUMBER },
  { FIT_FACT_INSTALLATION_DATE },
};

static gboolean
is_filled (const FitField *field)
{
  return field != NULL && fit_field_is_filled (field);
}

static void
add_hint (GPtrArray *findings, const FitForm *form, const FitField *field)
{
  fit_findings_add (findings, field, FIT_RULE_MISSING_FOR_HANDOVER, FIT_SEVERITY_HINT,
                    form->terminal->role == FIT_ROLE_TYPE
                        ? _ ("The handover needs this. Enter it here once, for all of this type.")
                        : _ ("The handover needs this."));
}

static void
check_room (const FitForm *form, FitCompleteness *handover, GPtrArray *findings)
{
  handover->n_expected++;
  if (fit_terminal_get_room (form->terminal) != NULL)
    handover->n_filled++;
  else
    fit_findings_add (findings, fit_form_find (form, FIT_KEY_ROOM), FIT_RULE_MISSING_FOR_HANDOVER,
                      FIT_SEVERITY_HINT,
                      _ ("The handover needs the room. Choose it, or link the model that has the "
                         "rooms."));
}

FitCompleteness
fit_handover_check_form (const FitForm *form, GPtrArray *findings)
{
  const FitTerminal *terminal = form->terminal;
  gboolean is_type = terminal->role == FIT_ROLE_TYPE;
  FitCompleteness handover = { 0 };

  if (!is_type && terminal->role != FIT_ROLE_OCCURRENCE)
    return handover;
  for (const Need *need = needs; need < needs + G_N_ELEMENTS (needs); need++)
    {
      const FitField *field;

      if (is_type && !need->is_of_product)
        continue;
      field = fit_fact_find_field (form, need->fact);
      handover.n_expected++;
      if (is_filled (field) ||
          (need->alternative != NULL && is_filled (fit_fact_find_field (form, need->alternative))))
        handover.n_filled++;
      else if (!need->is_of_product || terminal->type == NULL)
        add_hint (findings, form, field);
    }
  if (!is_type)
    check_room (form, &handover, findings);
  return is_type && terminal->occurrences->len > 0 ? (FitCompleteness){ 0 } : handover;
}

void
fit_handover_append (GString *line, FitCompleteness handover)
{
  g_autofree char *percent = fit_completeness_format (handover);

  if (handover.n_expected > 0)
    /* Translators: how much is there of the data that a building's handover needs, as "75%". */
    fit_facts_append_printf (line, _ ("Handover %s"), percent);
}
