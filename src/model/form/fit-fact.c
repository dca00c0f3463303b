#include "model/form/fit-fact.h"

#include <string.h>

FitField *
fit_fact_find_field (const FitForm *form, const char *fact)
{
  const char *key = fit_fact_get_key (fact);

  return key != NULL ? fit_form_find (form, key) : NULL;
}

const char *
fit_fact_get_key (const char *fact)
{
  const FitFact *found = fit_fact_table_find (fact);

  return found != NULL ? found->key : NULL;
}

const FitFact *
fit_fact_of_key (const char *key)
{
  const char *separator = strstr (key, FIT_KEY_SEPARATOR);
  g_autofree char *set_name = NULL;
  g_autoptr (FitNames) names = NULL;

  if (separator == NULL)
    return fit_fact_table_find_by_key (key);
  set_name = g_strndup (key, separator - key);
  names = fit_names_obtain (set_name, (const char *[]){ separator + 1, NULL });
  return names->place != NULL ? names->place->fact : NULL;
}

const char *
fit_fact_get_shown_key (const FitForm *form, const char *key)
{
  for (guint i = 0; form->joined != NULL && i < form->joined->len; i++)
    {
      const FitField *field = form->joined->pdata[i];

      if (field->home != NULL && g_str_equal (field->home->key, key))
        return field->key;
      for (guint p = 0; field->places != NULL && p < field->places->len; p++)
        if (g_str_equal (((FitField *) field->places->pdata[p])->key, key))
          return field->key;
    }
  return key;
}

GPtrArray *
fit_fact_list_places (const FitField *field)
{
  GPtrArray *places = g_ptr_array_new ();
  gboolean needs_home = field->home != NULL;

  if (field->fact == NULL)
    g_ptr_array_add (places, (gpointer) field);
  for (guint i = 0; field->places != NULL && i < field->places->len; i++)
    {
      const FitField *place = field->places->pdata[i];

      needs_home = needs_home && !fit_field_get_place (place)->suffices;
      g_ptr_array_add (places, (gpointer) place);
    }
  if (needs_home)
    g_ptr_array_insert (places, 0, field->home);
  return places;
}

char *
fit_fact_name_places (const FitField *field)
{
  g_autoptr (GPtrArray) places = fit_fact_list_places (field);
  GString *names;

  /* It stands for the fact of several terminals, as a table's column does. */
  if (places->len == 0)
    return fit_field_get_full_name (field);
  names = g_string_new (NULL);
  for (guint i = 0; i < places->len; i++)
    {
      g_autofree char *name = fit_field_get_full_name (places->pdata[i]);

      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", name);
    }
  return g_string_free (names, FALSE);
}

GPtrArray *
fit_fact_dup_changes (const FitField *field, const FitTerminal *terminal,
                      const FitChangeSet *changes)
{
  g_autoptr (GPtrArray) places = fit_fact_list_places (field);
  GPtrArray *copies = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_change_free);

  for (guint i = 0; i < places->len; i++)
    {
      const FitChange *change =
          fit_change_set_find (changes, terminal->key, ((FitField *) places->pdata[i])->key);

      if (change != NULL)
        g_ptr_array_add (copies, fit_change_copy (change));
    }
  return copies;
}

GPtrArray *
fit_fact_list_vacant_homes (const FitForm *form)
{
  GPtrArray *homes = g_ptr_array_new ();

  for (guint i = 0; form->joined != NULL && i < form->joined->len; i++)
    {
      FitField *home = ((FitField *) form->joined->pdata[i])->home;

      if (home != NULL && home->definition == NULL)
        g_ptr_array_add (homes, home);
    }
  return homes;
}
