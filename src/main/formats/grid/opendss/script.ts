import { InputError, type FindingSubject } from '../../../../core/findings.ts';
import type { Point } from '../../../../core/grid/geometry.ts';
import { readText } from '../../table/index.ts';
import type { GridDraft } from '../draft.ts';
import type { GridFile } from '../files.ts';
import { DssElement, numberIn, PROPERTIES, settingError, type Setting } from './element.ts';
import { numberOf, splitWords, type Word } from './words.ts';

const MAX_NESTING = 20;
const MAX_FILES_READ = 2000;
const MAX_BYTES_READ = 200 * 2 ** 20;
const MAX_SETTINGS = 3_000_000;
const MAX_SETTINGS_EACH = 2000;
const MAX_LINE_CHARACTERS = 1_000_000;
const CHANGES_NOTHING =
  /^(solve|calcv\w*|show|plot|export|summary|sample|reset|init|buildy|setkvbase|makebuslist|interpolate|visualize|dump|save|closedi|addbusmarker|clearbusmarkers|totals|help|\?)$/;

/** OpenDSS does not copy a line's unit of length. */
function copiedSettings({ type, settings }: DssElement): Setting[] {
  return settings.filter(({ key }) => type !== 'line' || key !== 'units');
}

/** What a script and the files that it refers to define. Nothing in it is run. */
export class Circuit {
  readonly elements = new Map<string, DssElement>();
  readonly positions = new Map<string, Point>();
  loadMultiplier = 1;
  readonly #draft: GridDraft;
  readonly #reading: string[] = [];
  readonly #used = { files: 0, bytes: 0, settings: 0 };
  #active: DssElement | undefined;

  constructor(master: GridFile, draft: GridDraft) {
    this.#draft = draft;
    this.#readScript(master, { file: master.name });
  }

  all(type: string): DssElement[] {
    return [...this.elements.values()].filter((element) => element.type === type);
  }

  /** The object of class `type` that a setting names. */
  named(type: string, setting: Setting): DssElement {
    const element = this.elements.get(`${type}.${setting.value}`.toLowerCase());
    if (!element) throw settingError(setting, 'is not defined. Start from the master file');
    return element;
  }

  *#linesOf(file: GridFile): Generator<[Word[], FindingSubject]> {
    this.#used.bytes += file.size;
    if (++this.#used.files > MAX_FILES_READ || this.#used.bytes > MAX_BYTES_READ) {
      throw new InputError('A circuit may have 2,000 files and 200 MB at most.', { file: file.name });
    }
    let inComment = false;
    for (const [index, line] of readText(file)
      .split(/\r\n?|\n/)
      .entries()) {
      const place = { file: file.name, row: index + 1 };
      if (line.length > MAX_LINE_CHARACTERS) throw new InputError('This line is too long.', place);
      inComment ||= line.trimStart().startsWith('/*');
      const words = inComment ? [] : splitWords(line.replace(/^\s*~/, 'more '));
      if (!words) throw new InputError('A bracket or quotation mark opens here and is never closed.', place);
      if (words.length > 0) yield [words, place];
      inComment &&= !line.includes('*/');
    }
  }

  #readScript(file: GridFile, from: FindingSubject): void {
    if (this.#reading.includes(file.path.toLowerCase()) || this.#reading.length >= MAX_NESTING) {
      throw new InputError(
        `"${file.path}" refers back to itself, or files are nested over ${MAX_NESTING} deep.`,
        from,
      );
    }
    this.#reading.push(file.path.toLowerCase());
    for (const [words, place] of this.#linesOf(file)) this.#obey(words, file, place);
    this.#reading.pop();
  }

  #obey([first, ...rest]: Word[], file: GridFile, place: FindingSubject): void {
    if (first.key !== null) {
      const dot = first.key.lastIndexOf('.');
      if (dot >= 0) this.#select(first.key.slice(0, dot), place);
      return this.#set([{ ...first, key: first.key.slice(dot + 1) }, ...rest], place);
    }
    const command = first.value.toLowerCase();
    const subject = rest[0]?.value ?? '';
    switch (command) {
      case 'new':
        this.#create(subject, place);
        return this.#set(rest.slice(1), place);
      case 'edit':
      case 'select':
        this.#select(subject, place);
        return this.#set(command === 'edit' ? rest.slice(1) : [], place);
      case 'more':
      case 'm':
        return this.#set(rest, place);
      case 'batchedit':
        return this.#setOnAll(subject, rest.slice(1), place);
      case 'enable':
      case 'disable':
        return this.#setOnAll(
          subject,
          [{ key: 'enabled', value: command === 'enable' ? 'yes' : 'no' }],
          place,
        );
      case 'open':
      case 'close':
        this.#select(subject, place).isOpen = command === 'open';
        if (Number(rest[2]?.value) > 0)
          this.#draft.warn('Switching one phase is taken as all three for', subject, place);
        return;
      case 'redirect':
      case 'compile': {
        const other = file.neighbour(subject, place);
        if (other) return this.#readScript(other, place);
        throw new InputError(`"${subject}" is missing. Choose the whole folder, or a ZIP of it.`, place);
      }
      case 'buscoords':
      case 'latlongcoords':
        return this.#readPositions(file.neighbour(subject, place), command === 'latlongcoords', place);
      case 'set':
        for (const { key, value } of rest)
          if (key === 'loadmult') this.loadMultiplier = numberIn({ key, value, place });
        return;
      case 'clear':
      case 'clearall':
        return this.elements.clear();
      default:
        if (!CHANGES_NOTHING.test(command))
          this.#draft.warn('These commands are ignored:', first.value, place);
    }
  }

  #create(fullName: string, place: FindingSubject): void {
    const [, givenType, givenName] = /^([^.]+)\.(.+)$/.exec(fullName) ?? [];
    if (!givenType)
      throw new InputError('"New" must be followed by a class and a name, as in Line.1.', place);
    const [type, name] = /^circuit$/i.test(givenType)
      ? ['vsource', 'source']
      : [givenType.toLowerCase(), givenName];
    const key = `${type}.${name.toLowerCase()}`;
    if (this.elements.has(key) && PROPERTIES.has(type)) {
      this.#draft.warn('These are defined twice, and the later figures count:', fullName, place);
    }
    this.#active = this.elements.get(key) ?? new DssElement(type, name, place);
    this.elements.set(key, this.#active);
    this.#spend(1, place);
  }

  #select(fullName: string, place: FindingSubject): DssElement {
    const key = fullName.toLowerCase().replace(/^circuit\..*/, 'vsource.source');
    this.#active = this.elements.get(key.includes('.') ? key : `${this.#active?.type}.${key}`);
    if (!this.#active)
      throw new InputError(`"${fullName}" is not defined. Start from the master file.`, place);
    return this.#active;
  }

  /** Of patterns, only "all of a class" is followed. */
  #setOnAll(pattern: string, words: Word[], place: FindingSubject): void {
    const type = pattern.split('.', 1)[0].toLowerCase();
    if (!PROPERTIES.has(type)) return;
    const isAll = /^\.\.?\*$/.test(pattern.slice(type.length));
    this.#spend(isAll ? this.elements.size : 0, place);
    for (const element of isAll ? this.all(type) : [this.#select(pattern, place)]) {
      this.#active = element;
      this.#set(words, place);
    }
  }

  #set(words: Word[], place: FindingSubject): void {
    const element = this.#active;
    if (!element) throw new InputError('This line continues a definition, but none has begun.', place);
    const keys = PROPERTIES.get(element.type);
    if (!keys) return;
    let position = -1;
    for (const { key: given, value } of words) {
      if (given === null) position++;
      else
        position = keys.includes(given)
          ? keys.indexOf(given)
          : keys.findIndex((key) => key.startsWith(given));
      const setting = { key: keys[position] ?? given ?? '', value, place };
      if (position < 0) position = keys.length;
      const template = setting.key === 'like' ? element.type : 'xfmrcode';
      const isCopy = setting.key === 'like' || setting.key === 'xfmrcode';
      const added = isCopy ? copiedSettings(this.named(template, setting)) : [setting];
      this.#spend(added.length, place);
      if (element.settings.push(...added) > MAX_SETTINGS_EACH) {
        throw new InputError(`"${element.id}" is over the limit of 2,000 settings.`, place);
      }
    }
  }

  #spend(settings: number, place: FindingSubject): void {
    this.#used.settings += settings;
    if (this.#used.settings > MAX_SETTINGS)
      throw new InputError('A circuit may have 3 million settings at most.', place);
  }

  #readPositions(file: GridFile | undefined, latitudeFirst: boolean, place: FindingSubject): void {
    if (!file) return this.#draft.note('The file of bus coordinates is missing.', undefined, place);
    for (const [[bus, ...numbers]] of this.#linesOf(file)) {
      const [a, b] = numbers.map(({ value }) => numberOf(value));
      if (Math.abs(a) + Math.abs(b) < 1e9)
        this.positions.set(bus.value.toLowerCase(), latitudeFirst ? { x: b, y: a } : { x: a, y: b });
    }
  }
}
