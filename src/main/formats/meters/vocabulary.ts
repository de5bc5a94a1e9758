// What headers and cells say in English, German, French, Dutch, Spanish and Italian.
// Patterns are matched against `plainWords`: lower case, no accents, and "ae" for "ä" made "a".
import { UNITS, type Unit } from '../../../core/readings/mapping.ts';
import { headerWords } from '../table/index.ts';

export function plainWords(text: string): string {
  return headerWords(text.slice(0, 300)).replace(/(?<=[zpt])ae|(?<=\b|r)ue(?=[bc])/g, (pair) => pair[0]);
}

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern.replace(/\s*\n\s*/g, '')})$`);
const among = (pattern: string): RegExp => new RegExp(`\\b(?:${pattern.replace(/\s*\n\s*/g, '')})\\b`);

/** Single words. German and Dutch join theirs, hence the open ends. */
export const WORDS = {
  import:
    whole(`import(s|ed|e|ee|ada|ata|acion|ation|azione)?|\\w*bezug\\w*|bezogen\\w*|\\w*entnahme|delivered|
    purchas(ed?|ing)|bought|drawn|withdrawal|offtake|\\w*afname|afgenomen|levering|geleverde?|lvr|soutir\\w+|prelev\\w+|
    preliev\\w+|achat|achetee|entrante|comprada|acquistata|fromgrid`),
  export: whole(`export(s|ed|e|ee|ada|ata|acion|ation|azione)?|\\w*einspeis\\w+|eingespeist\\w*|rucklieferung|
    ruckspeisung|refoul\\w+|\\w*uberschuss\\w*|abgabe|feedin|returned|received|sold|surplus|inject\\w+|inyec\\w+|terug\\w+|
    invoeding|tlv|injecao|vertid[ao]s?|excedent\\w*|saliente|immess[ao]|immission[ei]|ceduta|esportata|vendu?e|togrid`),
  consumption:
    whole(`consum\\w+|consomm\\w+|conso?|\\w*verbrauch\\w*|\\w*verbruik\\w*|gebruik|usage|used?|load|
    demand|demanda|last|bedarf`),
  generation: whole(`generat(ion|ed)|generac\\w+|genera[dt]a|generazione|gen|produ[ckzi]\\w+|prod|prodott[ao]|
    geproduceerde?|\\w*erzeug\\w+|\\w*ertrag|yield|opwek\\w*|opgewekte?|opbrengst|pv|fv|solar|solaire|zonnepanelen|
    [pf]h?otovolta\\w+`),
  signed: whole('net|netto|nette|net[ao]|saldo|balance|bilanz|solde'),
  /** The energy that the other party delivers: export beside "Bezug", import beside "Einspeisung". */
  opposite: whole('lieferung|geliefert'),
  /** Tariff bands, phases and an inverter's paths, which add up. */
  part: whole(`t[1-4]|[hn]t|h[pc]|f[1-3]|p[1-6]|l[1-3]|(hoch|nieder|low|normal|high)tariff?|day|night|peak|offpeak|shoulder|tag|nacht|dag|
    dal|piek|normaal|laag|hoog|pleines|creuses|jour|nuit|punta|llano|valle|(tarif+a?|tarief|rate|fascia|ph?ase)\\d|phase[abc]|
    via ?(battery|consumers|home|load|pv|solar)`),
  cumulative:
    whole(`\\w*zahlerstand\\w*|stand|meterstand\\w*|tellerstand|index|cumul\\w+|kumul\\w+|acumulad[ao]|
    counter|lifetime|lectura|lettura`),
  /** Other quantities, and figures that a portal derives from the readings. */
  foreign:
    whole(`eigendeckung|rest(netz)?(bezug|verbrauch|uberschuss|einspeisung)|residual|batter\\w+|bateria|akku\\w*|powerwall|begrenzung|fund|
    ideeller|anteil|\\w*gemeinschaft(suberschuss)?|eigenverbrauch|
    direktverbrauch|selfconsumption|auto?cons\\w*|zelfverbruik|reactiv[eao]s?|reattiv[ao]|reactie[fv]e?|blind\\w+|
    apparente?|schein\\w+|inducti\\w+|capaciti\\w+|k?varh?|k?vah?|volts?|voltage|spannung|spanning|tension|tensione|
    amps?|ampere|stromstarke|frequen\\w+|hz|cos|temp|\\w*temperat\\w+|humidity|price|\\w*preis|prix|prijs|precio|
    prezzo|cost[seo]?|\\w*kosten|cout|betrag|montant|importo|eur|euro|ct|cents?|pence|chf|gbp|usd|gas|gaz|m3|water|
    wasser|co2|kwp|capacity|postcode|plz|zip|soc|forecast|prognose|irradiance`),
  extreme: whole('max|min|maxim\\w+|minim\\w+|massim[ao]'),
  value:
    whole(`values?|\\w*werte?|valeur|waarde|valor|valore|volume|\\w*menge|quantit\\w+|cantidad|hoeveelheid|amount|
    \\w*energ(y|ie|ia)|\\w*arbeit|power|\\w*leistung|puissance|vermogen|poten[cz]i?a|read|readings?|lastgang|messung|
    misura|medida|mesure|meting`),
  filler:
    whole(`activ[eao]|attiv[ao]|actie[fv]e?|act|wirk|electric\\w*|elektri\\w+|elettrica|strom|stroom|grid|netz|reseau|
    red|rete|intervall?o?|mean|average|avg|mittlere|moyenne|media|gemiddeld|general|metered|gemessene?r?|hourly|
    horaria|oraria|of|the|in|per|de|del|la|du|di|en|der|aus|ins|vom|van|het|au|sur|dalla|from|to|register|obis|analog`),
  total: whole('totale?s?|totaal|gesamt\\w*|sum|\\w*summe|somme|suma|somma|subtotal'),
  /** Tells two versions of one reading apart, not two meters. */
  version:
    whole(`raw|corrected|adjusted|validated|estimated|actual|original|billed|measured|old|new|final|previous|
    roh|korrigiert|validiert|geschatzt|vorjahr|alt|neu|brute?|corrigee?|validee?|gecorrigeerd|gevalideerd|corregid[ao]|
    estimad[ao]|real|corrett[ao]|stimat[ao]|[1-2]|[ab]`),
};

/** Phrases that are read as one word. */
export const PHRASES: [RegExp, string][] = [
  [/(?<!\p{L})grid[-_ ]to[-_ ](battery|consumers|home|load)/giu, 'fromgrid via$1'],
  [/(?<!\p{L})(battery|pv|solar)[-_ ]to[-_ ]grid/giu, 'togrid via$1'],
  [/feed[-_ ]in|fed[-_ ]in(to)?|to[-_ ](the )?grid|ins netz|naar (het )?net\b/gi, 'togrid'],
  [/from[-_ ](the )?grid|grid[-_ ]consumption|(aus( dem)?|vom) netz|van (het )?net\b/gi, 'fromgrid'],
  [
    /self[-_ ]?consum\w+|own[-_ ](use|consumption)|dire[ck]t(ly)?[-_ ](verbrauch|consum)\w+|eigen[-_ ]verbruik|power[-_ ]factor/gi,
    'selfconsumption',
  ],
  [/(verbrauch|consum\w+) (aus|von|from)( der)? (pv|solar)/gi, ' selfconsumption'],
  [/off[-_ ]peak/gi, 'offpeak'],
  [/\([^()]*\b(low|normal|high)[-_ ](tariff|rate)\)/gi, '$1tariff'],
  [/\b(low|normal|high)[-_ ](tariff|rate)\b/gi, '$1tariff'],
  [/(electricity(?:[_ ]delivered|[_ ]returned)?)[_ ]([12])(?=[_ ]|$)(?=.*tariff)/gi, '$1'],
  [/(?<!\p{L})(tarif+a?|tarief|rate|fascia|ph?ase)[-_ ](\d)(?!\d)/giu, '$1$2'],
  [/phase[-_ ]([abc])(?![\p{L}\d])|^([abc])(?=_total_act)/giu, 'phase$1$2'],
  [/heures (pleines|creuses)/gi, '$1'],
  [/(?<![\p{L}\d])(5|10|15|30|60)[-_ ]?min\p{L}*/giu, 'interval'],
];

/** Headers, or the keys of the lines above them. */
export const HEADERS = {
  start:
    among(`start\\w*|begin\\w*|from|von|ab|anfang\\w*|\\w+beginn|debut|van|vanaf|desde|inicio|inicial|inizio|
    dalle|dal|da|du`),
  end: among(`end|ending|ende|end(dat|zeit|time|uhr)\\w*|\\w+(all|raum|zeit)ende|to|until|bis|fin|final|tot|eind\\w*|hasta|
    fine|alle|al|au`),
  time: among(`\\w*time\\w*|\\w*zeit\\w*|heure|horodat\\w+|\\w*tijd\\w*|uur|hora|ora|orario|hour|stunde|dat[eau]\\w*|fecha|
    ts|epoch|unix|von|bis|from|to|start|end|van|tot`),
  hour: whole('(hour|hr|h|he|stunde|heure|uur|hora|ora)( ending| beginning| of day)?'),
  position:
    among(`hour|hr|he|stunde|heure|uur|hora|ora|period[eo]?|intervall?o?|slot|quarter|viertelstunde|kwartier|
    cuarto|quarto|position`),
  year: whole('year|jahr|annee|an|jaar|ano|anno'),
  month: whole('month|monat|mois|maand|mes|mese'),
  day: whole('day|tag|jour|dag|dia|giorno'),
  minute: whole('min|minutes?|minuut|minuto'),
  /** The moment of a reading closes the interval before it. */
  readingMoment: among('horodate|messzeitpunkt|ablese\\w+'),
  /** Numbers that stand in for missing readings. */
  substitute: whole('(ersatzwerte?|schatzwerte?|substitute value|valeur de remplacement)( in)?( k?wh?)?'),
  /** Keys of grid operators who call import "consumption" and export "generation". */
  connection: among('cups|prm|pdl|nmi'),
  factor: among('\\w*wandler\\w*|multipli\\w+|(zahler|ablese)?(faktor|konstante)|ct ratio|meter constant'),
  standardTime:
    among(`(?<!sommer(zeit)? (und )?)(winterzeit|normalzeit)|ohne sommerzeit|standard time|winter time|no dst|
    heure d hiver|wintertijd|ora solare`),
  utc: among('utc|gmt|zulu'),
  unit: whole('(units?|uo?m|\\w*einheit|unite|eenheid|unidad(es)?|unita)( of measure(ment)?| d[ei] m\\w+)?'),
  quality:
    among(`\\w*status|\\w*qualit\\w+|kwaliteit|calidad|statut|estado|stato|validat\\w+|estim\\w+|stimato|flag|
    metodo\\w*|tipo (di )?dato|nature|\\w*gute|ersatzwert|geschatzt`),
  register:
    among(`regist(er|re|ro)|obis\\w*|\\w*richtung|direction|richting|sens|sentido|direccion|direzione|verso|
    channel|kanal|kanaal|canale?|categor\\w+|grandeur|magnitud|grandezza|suffix|telwerk|zahlwerk|flow|
    (?<!(meter|zahler|customer|day) )(type?|tipo|art|soort)`),
  notMeter:
    among(`\\w*type?|tipo|\\w*stand|reading|index|\\w*gemeinschaft|status|\\w*tarif+\\w*|weekday|wochentag|day|tag|
    jour|dag|dia|giorno|comment\\w*|notes?|bemerkung|season|dst|zone|updated|version|source|entity|holder`),
};

/** Best first: a metering point outlives its meter, and a customer may have several of each. */
const METER_HEADERS = [
  among(`ean|cups|pod|mprn|mpan|prm|pdl|nmi|icp|esi ?id|malo|melo|(markt|mess)lokation\\w*|(zahl|mess)punkt\\w*|meetpunt|
    metering ?point\\w*|point de (livraison|mesure|comptage)|punto d[ei] \\w+|aansluiting`),
  among(`meters?(id|nummer|nr)?|zahler(nummer|nr|id)?|compteur|contador|contatore|misuratore|matricola|device|gerat\\w*|
    serial|seriennummer`),
  among(`customer|kunden?(nummer|nr)?|cliente?|klant(nummer)?|account|household|house|home|haushalt|site|anlage\\w*|
    member|mitglied|teilnehmer|participant|user|utente|id|name|nom|naam|nombre|nome`),
];

const METER_HEADER_FILLER = whole(`id|nr|no|n|num|number|nummer|numero|code|codigo|codice|identifi\\w+|serie|
  name|de|du|del|di|ref|reference|bezeichnung`);

/** 0 for the best kind of header for a meter's id, or -1. With `only`, the header may say nothing else. */
export function meterRank(label: string, only: boolean): number {
  const words = plainWords(label);
  if (HEADERS.notMeter.test(words)) return -1;
  const others = METER_HEADERS.reduce((rest, pattern) => rest.replace(new RegExp(pattern, 'g'), ''), words);
  if (only && !others.split(' ').every((word) => !word || METER_HEADER_FILLER.test(word))) return -1;
  return METER_HEADERS.findIndex((pattern) => pattern.test(words));
}

/** Metering point numbers of Austria, Germany, Switzerland, Spain and Italy, and EAN codes. */
export const METER_NUMBER =
  /(?<![A-Z\d])((AT|DE|CH)\d{11}[A-Z\d]{20}|ES\d{16}[A-Z]{2}(\d[A-Z])?|IT\d{3}E[A-Z\d]{8,9}|\d{18})(?![A-Z\d])/;

export type Status = 'measured' | 'estimated' | 'missing' | 'zero';

const STATUSES: [RegExp, Status][] = [
  [whole('geen (verbruik|injectie)|no (consumption|usage)|pas de consommation|kein verbrauch'), 'zero'],
  [
    among(`missing|no data|unavailable|unknown|invalid\\w*|ungultig\\w*|fehl\\w+|keine? (daten|werte?)|geen gegevens|ontbre\\w+|manquante?|
      pas de donnees?|sin datos|mancante`),
    'missing',
  ],
  [
    among(`estim\\w+|\\w*schat\\w*|ersatz\\w*|substitut\\w+|interpol\\w+|stimat[ao]|calculated|berechnet|rechnerisch|
      provis\\w+|vorlaufig\\w*|voorlopig|reconstitu\\w+|ricostruit[ao]|remplacement|sostitu\\w+|vervang\\w+|l[23]`),
    'estimated',
  ],
  // The numbers are the German market's codes for substitute, forecast and proposed values.
  [whole('e|s|f|est|[esf]\\d\\d|67|187|201'), 'estimated'],
  [
    among(`actual|measured|valid\\w*|reale?|reel(le)?|gemessen|echtwert|wahrer|gultig|gevalideerd|gemeten|uitgelezen|
      mesuree?|medid[ao]|misurat[ao]|effettiv[ao]|ok|val|l1`),
    'measured',
  ],
];

/** Reads a cell of the quality column. Under a header such as "Estimated", a yes is an estimate. */
export function statusOf(cell: string, header = ''): Status | undefined {
  const words = plainWords(cell);
  if (/^(yes|y|true|1|x|ja|oui|si|wahr)$/.test(words)) return header ? statusOf(header) : undefined;
  return STATUSES.find(([pattern]) => pattern.test(words))?.[1];
}

const UNIT_NAMES = new Map<string, Unit>([
  ...UNITS.map((unit) => [unit.toLowerCase(), unit] as const),
  ['kwhs', 'kWh'],
  ['watt', 'W'],
  ['watts', 'W'],
  ['kilowatt', 'kW'],
  ['wattstunden', 'Wh'],
  ['kilowattstunden', 'kWh'],
]);

export function unitNamed(word: string): Unit | undefined {
  return UNIT_NAMES.get(word.toLowerCase());
}

export function isPower(unit: Unit | undefined): boolean {
  return unit?.endsWith('W') ?? false;
}

const MONTHS = [
  'jan|ene|gen',
  'feb|fev',
  'mar|mrz|maa|mrt|mae',
  'apr|avr|abr',
  'ma[yig]|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|aou|ago',
  'se[pt]',
  'o[ckt]t',
  'nov',
  'de[cz]|dic',
].map((pattern) => new RegExp(`^(?:${pattern})`));

/** From 1, or 0 if `name` is no month. */
export function monthNamed(name: string): number {
  const words = headerWords(name);
  return MONTHS.findIndex((pattern) => pattern.test(words)) + 1;
}
