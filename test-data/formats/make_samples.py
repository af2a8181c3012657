#!/usr/bin/python3
"""Writes one tiny recording, and its epochs, in every format that ERP Lens reads.

Sample t of channel c is ((7 t + 13 c) mod 101 - 50) / 2 microvolts, which the tests compute for
themselves. MNE, SciPy, NumPy and h5py write the formats that they can. The others are packed here,
and MNE must read the same values from them (it has no reader for XDF or BCI2000, and wants more of an
MFF folder than the EEG and its events).
"""
import struct
from pathlib import Path

import h5py
import mne
import numpy as np
import pandas as pd
from scipy.io import savemat

HERE = Path(__file__).resolve().parent
RATE, LENGTH = 100, 300
NAMES = ["Fz", "Cz", "Pz", "VEOG"]
STEPS = (7 * np.arange(LENGTH) + 13 * np.arange(4)[:, None]) % 101 - 50
DATA = STEPS / 2
EVENTS = [(50, 1), (120, 2), (210, 1)]
CODES = np.zeros(LENGTH, int)
for sample, code in EVENTS:
    CODES[sample:sample + 3] = code
EPOCHS = np.array([DATA[:, sample - 10:sample + 30] for sample, _ in EVENTS])
LABELS = [code for _, code in EVENTS]


def put(name, content):
    (HERE / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def fields(width, *values):
    return b"".join(str(value).encode("latin-1").ljust(width) for value in values)


def edf(name, version, reserved, last_label, last_size, record):
    """Three records of four channels, in millivolts, and one further signal."""
    put(name, version + fields(80, "X X X X", "Startdate X X X X") + b"01.01.0000.00.00" + fields(8, 256 * 6)
        + fields(44, reserved) + fields(8, 3, 1) + fields(4, 5) + fields(16, *NAMES, last_label) + fields(80, *[""] * 5)
        + fields(8, *["mV"] * 4, "") + fields(8, *[-1] * 4, -32768) + fields(8, *[1] * 4, 32767)
        + fields(8, *[-2000] * 4, -32768) + fields(8, *[2000] * 4, 32767) + fields(80, *[""] * 5)
        + fields(8, *[RATE] * 4, last_size) + fields(32, *[""] * 5) + b"".join(map(record, range(3))))


def edf_family():
    def annotated(starts):
        def record(index):
            sample, code = EVENTS[index]
            lists = f"+{starts[index]}\x14\x14\0+{starts[index] + sample % RATE / RATE}\x14{code}\x14\0"
            return STEPS[:, index * RATE:][:, :RATE].astype("<i2").tobytes() + lists.encode().ljust(40, b"\0")
        return record

    def with_status(index):
        block = np.vstack([STEPS, CODES + 0x1C0000])[:, index * RATE:][:, :RATE]
        return b"".join(int(value).to_bytes(3, "little", signed=True) for value in block.ravel())

    edf("plus.edf", b"0       ", "EDF+C", "EDF Annotations", 20, annotated([0, 1, 2]))
    edf("gap.edf", b"0       ", "EDF+D", "EDF Annotations", 20, annotated([0.25, 1.25, 60]))
    edf("biosemi.bdf", b"\xffBIOSEMI", "24BIT", "Status", RATE, with_status)


def gdf(name, second):
    def each(form, value):
        return struct.pack(f"<4{form}", *[value] * 4)

    fixed = bytearray((b"GDF 2.10" if second else b"GDF 1.25").ljust(256, b"\0"))
    if not second:
        fixed[8:184] = fields(80, "X X", "X") + b"2000010100000000"
    struct.pack_into("<q", fixed, 184, 5 if second else 5 * 256)
    struct.pack_into("<qIII", fixed, 236, 3, 1, 1, 4)
    digital = "d" if second else "q"
    signals = (fields(16, *NAMES) + bytes(320) + (bytes(24) + each("H", 4275) if second else fields(8, *["uV"] * 4))
               + each("d", -1000) + each("d", 1000) + each(digital, -2000) + each(digital, 2000) + bytes(320)
               + each("I", RATE) + each("I", 3) + bytes(128))
    records = STEPS.reshape(4, 3, RATE).swapaxes(0, 1).astype("<i2").tobytes()
    head = b"\1\3\0\0" + struct.pack("<f", RATE) if second else bytes([1, RATE, 0, 0]) + struct.pack("<I", 3)
    put(name, bytes(fixed) + signals + records + head + struct.pack("<3I3H", *[s + 1 for s, _ in EVENTS], *LABELS))


def brainvision(stem, settings, content):
    common = f"\n\n[Common Infos]\nCodepage=UTF-8\nDataFile={stem}.eeg\n"
    put(stem + ".vhdr", f"Brain Vision Data Exchange Header File Version 1.0{common}MarkerFile={stem}.vmrk\n"
        f"NumberOfChannels=4\nSamplingInterval=10000\n{settings}\n\n[Channel Infos]\n"
        + "".join(f"Ch{i}={name},,0.5,µV\n" for i, name in enumerate(NAMES, 1)))
    put(stem + ".vmrk", f"Brain Vision Data Exchange Marker File, Version 1.0{common}\n[Marker Infos]\n"
        "Mk1=New Segment,,1,1,0\n" + "".join(f"Mk{i}=Stimulus,{c},{s + 1},1,0\n" for i, (s, c) in enumerate(EVENTS, 2)))
    put(stem + ".eeg", content)


def xdf():
    """The markers' computer has a clock 1000 s behind, which runs 0.1% fast and restarts at 2 s."""
    def chunk(tag, content):
        return b"\4" + struct.pack("<IH", len(content) + 2, tag) + content

    def header(number, kind, count, rate, form, desc=""):
        return chunk(2, struct.pack("<I", number) + f"<info><name>{kind}</name><type>{kind}</type><channel_count>"
                     f"{count}</channel_count><nominal_srate>{rate}</nominal_srate><channel_format>{form}"
                     f"</channel_format><desc>{desc}</desc></info>".encode())

    def remote(seconds):
        return 4000 + 1.001 * seconds if seconds < 2 else 7 + 1.001 * seconds

    desc = "".join(f"<channel><label>{name}</label><unit>millivolts</unit></channel>" for name in NAMES)
    out = b"XDF:" + chunk(1, b"<info><version>1.0</version></info>")
    out += header(1, "EEG", 4, RATE, "float32", f"<channels>{desc}</channels>") + header(2, "Markers", 1, 0, "string")
    for seconds in (0, 0.6, 1.2, 1.8, 2.2, 2.6, 3):
        out += chunk(4, struct.pack("<Idd", 2, remote(seconds), 5000 + seconds - remote(seconds)))
    for sample, code in EVENTS:
        out += chunk(3, struct.pack("<IBBBdBB", 2, 1, 1, 8, remote(sample / RATE), 1, 1) + str(code).encode())
    for start in range(0, LENGTH, 50):
        rows = [(DATA[:, t] / 1000).astype("<f4").tobytes() for t in range(start, start + 50)]
        out += chunk(3, struct.pack("<IBBBd", 1, 1, 50, 8, 5000 + start / RATE) + b"\0".join(rows))
    put("streams.xdf", out)


def save_hdf5(name, variables):
    """MATLAB 7.3: reversed axes, and references for the fields of an array of structures."""
    def store(group, key, value):
        if isinstance(value, np.recarray):
            child = group.create_group(key)
            child.attrs["MATLAB_class"] = np.bytes_("struct")
            for field in value.dtype.names:
                links = [store(refs, str(len(refs)), item).ref for item in value[field]]
                child.create_dataset(field, data=np.array(links)[:, None], dtype=h5py.ref_dtype)
            return child
        text = isinstance(value, str)
        array = np.atleast_2d(np.array([*map(ord, value)], "u2") if text else np.array(value, float)).T
        packed = dict(chunks=tuple(min(n, 32) for n in array.shape), compression="gzip") if array.size > 99 else {}
        node = group.create_dataset(key, data=array, **packed)
        node.attrs["MATLAB_class"] = np.bytes_("char" if text else "double")
        return node

    with h5py.File(HERE / name, "w", userblock_size=512) as file:
        refs = file.create_group("#refs#")
        for key, value in variables.items():
            store(file, key, value)
    with open(HERE / name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def matlab():
    def structs(**columns):
        return np.rec.fromarrays([np.array(column, object) for column in columns.values()], names=list(columns))

    places = structs(labels=NAMES, X=[60., 0., -60., 80.], Y=[0., 0., 0., 20.], Z=[60., 85., 60., -20.])
    types = [str(code) for code in LABELS]
    eeg = dict(nbchan=4., trials=1., pnts=300., srate=100., xmin=0., xmax=2.99, chanlocs=places,
               event=structs(type=types, latency=[s + 1. for s, _ in EVENTS]))
    savemat(HERE / "inside.set", {**eeg, "data": DATA.astype("f4")}, do_compression=True)
    savemat(HERE / "apart.set", {"EEG": {**eeg, "data": "apart.fdt"}})
    put("apart.fdt", DATA.T.astype("<f4").tobytes())
    save_hdf5("hdf5.set", {**eeg, "data": DATA})
    savemat(HERE / "epochs.set", {"EEG": {
        **eeg, "trials": 3., "pnts": 40., "xmin": -.1, "xmax": .29, "data": EPOCHS.transpose(1, 2, 0).astype("f4"),
        "event": structs(type=["early", *types], latency=[3., 11., 51., 91.], epoch=[1., 1., 2., 3.])}})
    savemat(HERE / "erplab.set", {**eeg, "data": DATA.astype("f4"), "event": structs(
        type=[1., 2., -99., 1.], latency=[51., 121., 200.5, 211.])}, do_compression=True)
    savemat(HERE / "marked.set", {
        **eeg, "trials": 3., "pnts": 40., "xmin": -.1, "data": EPOCHS.transpose(1, 2, 0).astype("f4"),
        "event": structs(type=types, latency=[11., 51., 91.], epoch=[1., 2., 3.]),
        "reject": {"rejmanual": [0., 1., 0.], "rejthresh": []}}, do_compression=True)
    savemat(HERE / "times.mat", {"erp": EPOCHS.transpose(1, 2, 0), "labels": LABELS, "srate": RATE,
                                 "times": np.arange(-100., 300, 10), "ch_names": NAMES}, do_compression=True)
    names = np.array(NAMES, object)
    savemat(HERE / "lab.mat", {"run": {"y": DATA.T, "trig": CODES, "fs": RATE, "channels": names}}, do_compression=True)
    savemat(HERE / "epochs.mat", {"erp": EPOCHS.transpose(1, 2, 0), "labels": LABELS, "srate": RATE, "tmin": -.1,
                                  "ch_names": names}, do_compression=True)
    trials, times = np.empty(3, object), np.empty(3, object)
    for index, epoch in enumerate(EPOCHS):
        trials[index], times[index] = epoch, np.arange(-10, 30) / RATE
    savemat(HERE / "fieldtrip.mat", {"data": {"trial": trials, "time": times, "label": names, "fsample": RATE,
                                              "trialinfo": LABELS}}, do_compression=True)
    states = {"Flashing": CODES > 0, "StimulusCode": CODES * 5, "StimulusType": CODES == 2}
    savemat(HERE / "speller.mat", {"signal": STEPS.T.astype("i2"), "PhaseInSequence": np.where(np.arange(LENGTH) % 200 < 5, 1, 2),
                                   **{key: value.astype("u1") for key, value in states.items()}}, do_compression=True)
    savemat(HERE / "letters.mat", {"Signal": STEPS.T.reshape(3, 100, 4).astype("f4"),
                                   **{key: value.reshape(3, 100) * 1. for key, value in states.items()}}, do_compression=True)


def fif():
    info = mne.create_info(NAMES, RATE, ["eeg"] * 3 + ["eog"])
    info["bads"] = ["Cz"]
    raw = mne.io.RawArray(DATA * 1e-6, info, first_samp=700)
    events = np.array([[sample + 700, 0, code] for sample, code in EVENTS])
    epochs = mne.Epochs(raw, events, {"1": 1, "2": 2}, -.1, .29, baseline=None, metadata=pd.DataFrame({"rt": [.4, .5, .6]}))
    epochs.save(HERE / "trials-epo.fif", overwrite=True)
    raw.copy().set_annotations(mne.Annotations([s / RATE for s, _ in EVENTS], 0, [str(c) for c in LABELS])).save(
        HERE / "annotated_raw.fif", buffer_size_sec=.5, overwrite=True)
    marked = raw.copy().set_eeg_reference(projection=True).set_annotations(mne.Annotations(
        [.5, 1.2, 2.1, .2, 2.35, 2.7], [0, 0, 0, .19, .1, .2], ["1", "2", "1", "BAD_early", "bad muscle", "BAD_late"]))
    marked.save(HERE / "marked_raw.fif", overwrite=True)
    assert list(mne.Epochs(marked, events, None, -.1, .29, baseline=None, preload=True).selection) == [0, 1]
    raw.add_channels([mne.io.RawArray(CODES[None], mne.create_info(["STI 014"], RATE, "stim"), first_samp=700)])
    raw.save(HERE / "stim_raw.fif.gz", overwrite=True)


def arrays_and_text():
    np.savez_compressed(HERE / "other.npz", eeg=DATA.T.astype(">f8"), stim=CODES, fs=RATE, ch_names=NAMES)
    np.savez(HERE / "epochs.npz", X=np.asfortranarray(EPOCHS, "f2"), y=LABELS, sfreq=RATE, tmin=-.1, ch_names=NAMES)
    np.save(HERE / "bare.npy", np.vstack([DATA, CODES]).T.astype("f4"))
    table = pd.DataFrame({"timestamps": 1.6e9 + np.arange(LENGTH) / RATE, **dict(zip(NAMES, DATA)), "Marker": CODES})
    table.to_csv(HERE / "headband.csv", index=False, float_format="%.2f")


def neuroscan(name, width):
    """The count of samples is left empty, as in many real files."""
    setup, start = bytearray(b"Version 3.0".ljust(900, b"\0")), 900 + 75 * 4
    struct.pack_into("<H4xH", setup, 370, 4, RATE)
    struct.pack_into("<i4xi", setup, 886, start + LENGTH * 4 * width, 1)
    electrodes = b"".join(struct.pack("<10s9x2f20xh10xf8xf", label.encode(), index, index % 2, 7, 102.4, 1)
                          for index, label in enumerate(NAMES))
    table = b"".join(struct.pack("<HBBi11x", code, 0, 0, start + sample * 4 * width) for sample, code in EVENTS)
    put(name, bytes(setup) + electrodes + (STEPS.T + 7).astype(f"<i{width}").tobytes()
        + struct.pack("<Bii", 2, len(table), 0) + table)


def curry():
    def listed(name, rows):
        return f"{name} START_LIST\t# Do not edit!\n" + "".join(f"{row}\n" for row in rows) + f"{name} END_LIST\n"

    parameters = ("DATA_PARAMETERS START\n DataByteOrder = INTEL\n DataSampOrder = SAMP\n DataFormat = 6\n"
                  f" NumSamples = {LENGTH}\n NumTrials = 1\n NumChannels = 4\n SampleTimeUsec = 10000\n"
                  f" SampleFreqHz = {RATE}\nDATA_PARAMETERS END\n"
                  + "".join(f"DEVICE_PARAMETERS{group} START\n DataUnit = uV\nDEVICE_PARAMETERS{group} END\n"
                            for group in ("", "_OTHERS")))
    labels = (listed("LABELS", NAMES[:3]) + listed("SENSORS", ["0\t-60\t60", "0\t0\t85", "0\t60\t60"])
              + listed("LABELS_OTHERS", NAMES[3:]))
    events = listed("NUMBER_LIST", [f"{sample}\t0\t{code}\t-1\t{sample}\t{sample}" for sample, code in EVENTS])
    samples = DATA.T.astype("<f4").tobytes()
    for name, content in {"seven.dat": samples, "seven.dap": parameters, "seven.rs3": labels, "seven.ceo": events,
                          "eight.cdt": samples, "eight.cdt.dpa": parameters + labels, "eight.cdt.cef": events}.items():
        put(name, content)


def egi():
    put("simple.raw", struct.pack(">i6hi5hih", 2, 2000, 1, 1, 0, 0, 0, 0, RATE, 4, 1, 11, 1024, LENGTH, 2) + b"1   2   "
        + np.vstack([STEPS, CODES == 1, CODES == 2]).T.astype(">i2").tobytes())
    (HERE / "paused.mff").mkdir(exist_ok=True)
    blocks = [STEPS[:, start:start + RATE].astype("<f4").tobytes() for start in range(0, LENGTH, RATE)]
    header = struct.pack("<13i", 1, 52, 1600, 4, 0, 400, 800, 1200, *[RATE << 8 | 32] * 4, 0)
    put("paused.mff/signal1.bin", header + blocks[0] + bytes(4) + blocks[1] + header + blocks[2])
    put("paused.mff/info.xml", "<fileInfo><recordTime>2000-01-01T10:00:00.000000+01:00</recordTime></fileInfo>")
    put("paused.mff/info1.xml", "<dataInfo><calibrations><calibration><type>GCAL</type><channels>"
        + "<ch>0.5</ch>" * 4 + "</channels></calibration></calibrations></dataInfo>")
    # Ten seconds pass unrecorded before the last block.
    put("paused.mff/epochs.xml", "<epochs>" + "".join(
        f"<epoch><beginTime>{begin}000000</beginTime><endTime>{end}000000</endTime><firstBlock>{first}</firstBlock>"
        f"<lastBlock>{last}</lastBlock></epoch>" for begin, end, first, last in [(0, 2, 1, 2), (12, 13, 3, 3)]) + "</epochs>")
    put("paused.mff/Events_ECI.xml", "<eventTrack>" + "".join(
        f"<event><beginTime>2000-01-01T10:00:{sample / RATE + 10 * (sample > 200):09.6f}+01:00</beginTime><code>{code}</code>"
        f"<keys><key><keyCode>cel#</keyCode><data>{code + 4}</data></key></keys></event>" for sample, code in EVENTS)
        + "</eventTrack>")


def bci2000():
    def header(length):
        return (f"BCI2000V= 1.1 HeaderLen= {length:5} SourceCh= 4 StatevectorLen= 2 DataFormat= int16\r\n"
                "[ State Vector Definition ]\r\nRunning 1 0 0 0\r\nStimulusCode 9 0 0 1\r\n[ Parameter Definition ]\r\n"
                f"Source int SamplingRate= {RATE}Hz 256Hz % % // rate\r\nSource list ChannelNames= 4 {' '.join(NAMES)} // names\r\n"
                "Source floatlist SourceChGain= 4 0.5 0.5muV 0.0005mV 0.5 1 % %\r\nSource floatlist SourceChOffset= 4 3 3 3 3\r\n\r\n")

    put("states.dat", header(len(header(0))).encode() + np.vstack([STEPS + 3, 1 + 2 * CODES]).T.astype("<i2").tobytes())


def check_with_mne():
    for raw in [mne.io.read_raw_cnt(HERE / "scan16.cnt", data_format="int16"), mne.io.read_raw_egi(HERE / "simple.raw"),
                mne.io.read_raw_cnt(HERE / "scan32.cnt", data_format="int32"),
                mne.io.read_raw_curry(HERE / "seven.dat"), mne.io.read_raw_curry(HERE / "eight.cdt")]:
        # MNE leaves EGI's integers in volts.
        assert np.allclose(raw.get_data()[:4] * (1 if "E1" in raw.ch_names else 1e6), DATA, atol=1e-4), raw
    for name in "plus.edf biosemi.bdf first.gdf second.gdf binary.vhdr vector.vhdr text.vhdr inside.set apart.set".split():
        raw = mne.io.read_raw(HERE / name)
        assert np.allclose(raw.get_data()[:4] * 1e6, DATA, atol=1e-4), name
        onsets = mne.find_events(raw, mask=0xFFFF)[:, 0] if name.endswith("bdf") else raw.annotations.onset[-3:] * RATE
        assert np.allclose(onsets, [sample for sample, _ in EVENTS]), name


mne.set_log_level("ERROR")
edf_family()
gdf("first.gdf", False)
gdf("second.gdf", True)
BINARY = "DataFormat=BINARY\nDataOrientation={}\nDataPoints=300\n\n[Binary Infos]\nBinaryFormat={}"
brainvision("binary", BINARY.format("MULTIPLEXED", "INT_16"), STEPS.T.astype("<i2").tobytes())
brainvision("vector", BINARY.format("VECTORIZED", "IEEE_FLOAT_32"), STEPS.astype("<f4").tobytes())
brainvision("text", "DataFormat=ASCII\nDataOrientation=MULTIPLEXED\nDataPoints=300\n\n[ASCII Infos]\nDecimalSymbol=.\nSkipLines=1",
            "".join(" ".join(map(str, row)) + "\n" for row in [NAMES, *STEPS.T * 1.]))
xdf()
matlab()
fif()
arrays_and_text()
neuroscan("scan16.cnt", 2)
neuroscan("scan32.cnt", 4)
curry()
egi()
bci2000()
check_with_mne()
