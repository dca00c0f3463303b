/* One thing about a terminal that can be shown and edited: a property, a part of a complex
 * property, or an attribute such as the name. It is a snapshot. Forms share their fields, so change
 * only a fit_field_copy() of one. */

#pragma once

#include "base/fit-i18n.h"
#include "model/document/fit-change-set.h"
#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_ORIGIN_NONE,
  FIT_ORIGIN_OWN,
  FIT_ORIGIN_TYPE,
} FitOrigin;

typedef enum
{
  FIT_IRREGULAR_KIND = 1 << 0,          /* another kind or data type than the standard's */
  FIT_IRREGULAR_VALUE = 1 << 1,         /* not understood: the value is as it stands in the file */
  FIT_IRREGULAR_TWICE = 1 << 2,         /* the property or its set is there more than once */
  FIT_IRREGULAR_OTHER_NAME = 1 << 3,    /* under another version's name */
  FIT_IRREGULAR_NO_UNIT = 1 << 4,       /* a plain number where the standard wants a measure */
  FIT_IRREGULAR_UNITS_DIFFER = 1 << 5,  /* it has no unit because the file's projects disagree */
  FIT_IRREGULAR_PLACES_DIFFER = 1 << 6, /* another place of the fact says something else */
} FitIrregularity;

typedef struct FitField FitField;

struct FitField
{
  FitFieldSort sort;
  guint key_hash; /* see fit_field_hash_key() */
  char *set_name; /* NULL unless it is a property */
  GStrv path;     /* the property's name, after those of the complex properties that hold it */
  char *name;     /* the path, joined with dots */
  char *key;      /* the same for this field in every form and every version */
  const FitPropertyTemplate *definition; /* NULL outside this version's catalogue */
  FitValueSpec spec;

  /* What shows: its own value, or else its type's. Fits the spec unless FIT_IRREGULAR_VALUE. */
  FitValue *value;
  FitOrigin origin;
  FitValue *type_value;   /* what an occurrence inherits, or would without its override */
  FitValue *stored_value; /* its own value, of the kind and data type that the file has */
  guint64 stored_record;  /* the property that holds it, if is_stored */
  gboolean is_stored;     /* the terminal itself has the property, if only without a value */
  guint irregularities;   /* FitIrregularity, of the value that shows */
  /* It is only a filler (see fit-fillers.h): it is kept, but counts as not filled in. */
  gboolean is_placeholder;
  gboolean is_mixed;     /* in a form of several terminals, they differ */
  gboolean is_read_only; /* it can only be cleared */
  gboolean is_required;  /* by the document's requirements: see fit-document-requirements.h */

  char *description; /* the file's own words on the property, or NULL */
  char *unit_name;   /* a unit that the file gives a plain number, such as a currency, or NULL */
  FitValue *own_choices; /* backs spec.choices outside the catalogue */

  /* All NULL unless it joins the places of a fact: see fit-fact.h. It is then named as its home. */
  const FitFact *fact;
  GPtrArray *places; /* FitField: those that the terminal or its type has, or NULL */
  FitField *home;    /* where the version has the fact, unless that is among them */

  /* What backs the names above, where the catalogue does not. Its values are shared too, so change
   * only a fit_value_copy() of one. */
  FitNames *names;
  FitNames *names_of_key;
  char *plain_path[2];
  int n_refs;
};

/* Tells most keys apart at a glance. */
guint fit_field_hash_key (const char *key);
gboolean fit_field_is_attribute (const FitField *self, const char *name);
/* Whether it is a property from outside the catalogue, which any terminal can be given. */
gboolean fit_field_is_exporters (const FitField *self);
/* Whether this version's standard defines it, rather than an owner or an exporter. */
gboolean fit_field_is_built_in (const FitField *self);
/* The row of data/facts.tsv that its names fit, or NULL. */
const FitFactPlace *fit_field_get_place (const FitField *self);
gboolean fit_field_is_filled (const FitField *self);
/* Whether @self, which may be NULL, has @value from the terminal's type. */
gboolean fit_field_inherits (const FitField *self, const FitValue *value);
/* A NULL language is the current one. */
const char *fit_field_get_label (const FitField *self, const FitLanguage *language);
/* Ours, or else the file's description, or else NULL. */
const char *fit_field_get_help (const FitField *self, const FitLanguage *language);
/* "Set.Property" as the file spells it, or only its name if it is in no set. */
char *fit_field_get_full_name (const FitField *self);
/* The name by which fit_lookup_field() finds it: its fact's short name, or else its full name. */
char *fit_field_get_lookup_name (const FitField *self);
/* A name that no other field has, where dots make full names alike: "Set"."Property", with each
 * quotation mark in a name doubled. */
char *fit_field_get_exact_name (const FitField *self);
/* What is irregular about it, as sentences for the user; NULL if nothing is. */
char *fit_field_describe_irregularities (const FitField *self);
/* The part of that on FIT_IRREGULAR_PLACES_DIFFER. */
char *fit_field_describe_other_places (const FitField *self);
/* Whether @folded_query (see fit_text_fold) is in its label, its name or the standard's term. */
gboolean fit_field_matches (const FitField *self, const char *folded_query);
/* The names that it matches by, in the current language, each on a line. */
void fit_field_append_names (const FitField *self, GString *names);

/* Takes ownership of nothing. @path is NULL-terminated. */
FitField *fit_field_new (FitFieldSort sort, const char *set_name, const char *const *path,
                         const FitValueSpec *spec);
FitField *fit_field_new_from_template (const FitPropertyTemplate *definition);
FitField *fit_field_new_named (FitFieldSort sort, FitNames *names, const FitValueSpec *spec);
/* Returns whether these names differ from those it had. Its key stays. */
gboolean fit_field_rename (FitField *self, const char *set_name, const char *const *path);
FitField *fit_field_copy (const FitField *self);
/* In place of a copy, where nobody will change the field again. Free it like one. */
FitField *fit_field_share (const FitField *self);
void fit_field_free (FitField *self);
/* The change that sets it on @terminal. */
FitChange *fit_field_make_change (const FitField *self, const FitTerminal *terminal,
                                  const FitValue *old_value, const FitValue *new_value);
/* The set's name and then the path, or NULL if @text is not an exact name. */
GStrv fit_field_split_exact_name (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitField, fit_field_free)

G_END_DECLS
