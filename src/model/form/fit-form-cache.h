/* What one form leaves to the next, so that a field which is empty, or only has its type's value,
 * is made once and shared. It is private to fit-property-fields.c, and each clone has its own.
 *
 * No edit can outdate it: what it keeps follows from the type's properties, which never change in
 * place. It is made anew for other definitions or another language. */

#pragma once

#include "ifc/fit-properties.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* The field that was made last from a template or for a key. */
typedef struct
{
  FitField *field;
  guint64 type_turn; /* for which it holds; 0 if it has a terminal's own property */
} FitKeptField;

/* All that goes by one key. */
typedef struct
{
  char *key;
  const FitFact *fact; /* see fit_fact_of_key() */
  FitKeptField other;  /* where no template shows it */

  guint64 turn;          /* the form that the rest is about */
  GPtrArray *own;        /* FitStoredProperty, of which there is seldom more than one */
  GPtrArray *inherited;  /* likewise */
  const FitField *shown; /* NULL until it has a field */
} FitKeyEntry;

/* All that goes by one name of a set. */
typedef struct
{
  char *name;
  FitSection *shared; /* the last that had no terminal's own property, or NULL */

  guint64 turn;   /* the form that the rest is about */
  guint64 ids[2]; /* of the type's first set of that name, and of its own; or FIT_STEP_NO_ID */
  gboolean is_shown;
  gboolean has_own;
  gboolean applies;
  const FitSetTemplate *definition;
  GPtrArray *fields; /* which the cache keeps alive */
} FitSetEntry;

typedef struct
{
  FitNames *names;
  FitKeyEntry *key;
  FitSetEntry *set;
} FitNamesEntry;

typedef struct
{
  FitKeyEntry *key;
  FitField *blank;
  FitKeptField filled;
} FitPropertyEntry;

/* A set of the catalogue. */
typedef struct
{
  const FitSetTemplate *definition;
  FitSetEntry *set;
  FitKeyEntry *condition;       /* NULL if it has none */
  FitPropertyEntry *properties; /* see fit_form_cache_get_properties() */
} FitTemplateEntry;

typedef struct
{
  const GPtrArray *catalogue;
  const FitLanguage *language;
  FitTemplateEntry *templates; /* one for each set of the catalogue */
  GHashTable *by_key;
  GHashTable *by_set_name;
  GHashTable *by_names;

  guint64 turn;           /* counts the forms */
  guint64 type_turn;      /* counts how often the next has changed */
  GPtrArray *inherited;   /* FitStoredProperty, or NULL without a type */
  GPtrArray *keys;        /* FitKeyEntry that this form has properties for, the type's first */
  GPtrArray *sets;        /* FitSetEntry that this form shows, in order */
  GHashTable *twice_sets; /* the ids of its sets that have a namesake on the same object */
} FitFormCache;

/* Starts a form for a terminal of @type, which may be NULL. It lasts until the next call. */
FitFormCache *fit_form_cache_begin (FitRecords *records, const FitTerminal *type);
/* These two give the entry with nothing left in it of an earlier form. */
FitKeyEntry *fit_form_cache_use_key (FitFormCache *self, FitKeyEntry *entry);
FitSetEntry *fit_form_cache_use_set (FitFormCache *self, FitSetEntry *entry);

const FitNamesEntry *fit_form_cache_find_names (FitFormCache *self, FitNames *names);
/* One for each property of the template. */
FitPropertyEntry *fit_form_cache_get_properties (FitFormCache *self, FitTemplateEntry *entry);
/* Adds a section to @form for each of the sets that it shows. */
void fit_form_cache_finish (FitFormCache *self, FitForm *form);

G_END_DECLS
